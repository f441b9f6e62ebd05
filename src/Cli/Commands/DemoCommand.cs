using System.CommandLine;
using ZonalFusion.Formats;
using ZonalFusion.Numeric;
using ZonalFusion.Symbolic;
using static ZonalFusion.Formats.PlainText;

namespace ZonalFusion.Cli;

internal sealed class DemoCommand : Verb
{
    private readonly Option<int?> seed;

    public DemoCommand()
        : base(
            "demo",
            "The whole job on built-in data: derive, verify, design, measure, fuse, compare.",
            "demo",
            Format.Text,
            Format.Json
        ) => seed = Number<int>("--seed", "N", "The seed; 1 by default.");

    protected override int Run(Call call)
    {
        var story = new Story(call.Get(seed) ?? 1, call.Cancellation);
        if (call.Format == Format.Text)
            call.WriteText(writer => Tell(writer, story));
        else
            WriteJson(call, story);
        return Math.Max(story.LibraryError, story.KernelError) <= 1e-10 ? App.Done : App.No;
    }

    private static void Tell(TextWriter writer, Story story)
    {
        writer.WriteLine($"1. Derive the formula of order {Story.Order}, for every rank k and dimension d");
        writer.WriteLine("   <x,y>^t = sum_i a_i |y|^(2i) E <Px,y>^(t-2i) |Px|^(2i)");
        writer.WriteTable(story.Formula.Coefficients.Select(string[] (a, i) => [$"a_{i} = {a}"]), "   ");
        writer.WriteLine(
            $"   At k = {Story.Rank}, d = {Story.Dim}: {string.Join(", ", story.Formula.Coefficients.Select(a => a.Substitute(Story.Rank, Story.Dim)))}"
        );
        writer.WriteLine($"\n2. Verify the paper's constants. {Summaries.Tally(story.Audit)}");
        writer.WriteTable(
            from verdict in story.Audit
            where verdict.Counterexample is not null
            let example = verdict.Counterexample!
            select new[]
            {
                verdict.Id,
                $"at k = {example.Rank}, d = {example.Dim}",
                $"printed {example.Stated.ToText()}",
                $"right {example.Derived.ToText()}",
            },
            "   "
        );
        writer.WriteLine(
            $"\n3. Design a cubature: {Summaries.Title(story.Design.Sensors)}, epsilon = {Small(story.Design.Epsilon)}"
        );
        writer.WriteLine(
            $"\n4. Measure {Story.Samples} samples that are not Gaussian, and fuse the sensors' moments ({Lanes.Name} code path)"
        );
        writer.WriteTable(Summaries.Coordinates(story.Fused), "   ");
        writer.WriteLine("\n5. Compare with the moments of the samples themselves: the largest relative error");
        writer.WriteTable(
            [
                ["the library", Small(story.LibraryError)],
                ["a generated kernel", Small(story.KernelError)],
            ],
            "   "
        );
    }

    private static void WriteJson(Call call, Story story) =>
        call.WriteJson(json =>
        {
            json.WriteShape(Story.Order, Story.Rank, Story.Dim);
            json.WriteStrings("coefficients", story.Formula.Coefficients.Select(a => a.ToString()));
            json.WriteStrings("refuted", story.Audit.Where(verdict => !verdict.Holds).Select(verdict => verdict.Id));
            json.WriteNumber("sensors", story.Design.Sensors.Count);
            json.WriteNumber("epsilon", story.Design.Epsilon);
            json.WriteString("vectorPath", Lanes.Name);
            json.WriteNumber("libraryError", story.LibraryError);
            json.WriteNumber("kernelError", story.KernelError);
        });
}
