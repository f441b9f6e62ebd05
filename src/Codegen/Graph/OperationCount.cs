namespace ZonalFusion.Codegen;

/// <summary>How many operations a piece of code has.</summary>
internal readonly record struct OperationCount(long MultiplyAdds = 0, long Multiplications = 0, long Additions = 0)
{
    public long Total => MultiplyAdds + Multiplications + Additions;

    public static OperationCount operator +(OperationCount a, OperationCount b) =>
        new(a.MultiplyAdds + b.MultiplyAdds, a.Multiplications + b.Multiplications, a.Additions + b.Additions);

    /// <summary>As the header of a generated file gives it.</summary>
    public override string ToString() =>
        $"{MultiplyAdds} multiply-adds, {Multiplications} multiplications, {Additions} additions";
}
