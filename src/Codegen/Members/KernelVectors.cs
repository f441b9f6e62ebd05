namespace ZonalFusion.Codegen;

/// <summary>The vectors of generated code, whose width is the same on every processor.</summary>
internal static class KernelVectors
{
    /// <summary>The doubles in the generated type Lanes. Templates write this number out.</summary>
    public const int Width = 8;

    /// <summary>How many vectors hold so many numbers.</summary>
    public static int ToHold(int count) => (count + Width - 1) / Width;

    /// <summary>The same, rounded up to an even number, since the last stage of the lift takes them in pairs.</summary>
    public static int ToHoldInPairs(int count) => (ToHold(count) + 1) / 2 * 2;
}
