namespace ZonalFusion.Symbolic;

/// <summary>Writes a kernel, its lower bound and the dimension of its space.</summary>
internal static class KernelWriter
{
    public static void Write(Sheet sheet, Kernel kernel)
    {
        var space = kernel.Space;
        string title = Sheet.Title($"Kernel of the {space.Name} space of order {space.Order}", space.Rank, space.Dim);
        sheet.Begin(title, Symbol.PowerSums(space.Order));
        sheet.Say("with p_j = tr((PQ)^j)", @"with $p_j = \operatorname{tr} (PQ)^j$.");
        sheet.Gap();

        var terms = kernel.Terms.Select(term => sheet.Term(term.Coefficient, sheet.PowerSumProduct(term.Partition)));
        sheet.DefineSum(new Symbol("K", "K", "kernel"), terms);
        sheet.Define(new Symbol("bound", @"\lambda", "bound"), kernel.LowerBound);
        sheet.Define(new Symbol("dimension", @"\dim", "dimension"), space.Dimension());
        sheet.End();
    }
}
