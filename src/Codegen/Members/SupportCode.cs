using static ZonalFusion.Codegen.CodeText;

namespace ZonalFusion.Codegen;

/// <summary>The small private helpers of a generated class. Each is added only if something uses it.</summary>
internal static class SupportCode
{
    private const string Table = """
        private sealed class Table
        {
            private readonly double[] memory;
            private readonly int start;

            public Table(double[] values)
            {
                memory = GC.AllocateArray<double>(values.Length + 8, pinned: true);
                start = memory.Length - Align(memory).Length;
                values.CopyTo(memory, start);
            }

            public Span<double> Values => new Span<double>(memory, start, memory.Length - 8);
        }
        """;

    private const string Scratch = """
        // Working memory of up to this many numbers lies on the stack, and more is borrowed from the shared pool.
        private const int StackLimit = 8192;

        private ref struct Scratch
        {
            private readonly double[]? borrowed;
            public readonly Span<double> Memory;

            public Scratch(int length, Span<double> stack)
            {
                borrowed = length > StackLimit ? ArrayPool<double>.Shared.Rent(length) : null;
                Memory = borrowed is null ? stack : new Span<double>(borrowed, 0, length);
            }

            public void Dispose()
            {
                if (borrowed is not null)
                    ArrayPool<double>.Shared.Return(borrowed);
            }
        }
        """;

    private const string Align = """
        // Skips up to seven numbers to reach the start of a cache line. Only speed depends on it.
        private static Span<double> Align(Span<double> memory) =>
            memory.Slice((int)(-(long)Unsafe.ByteOffset(ref Unsafe.NullRef<double>(), ref memory[0]) & 63) / 8);
        """;

    private const string Lanes = $$"""
        // Eight doubles. Without AVX-512 the runtime works on them in halves or quarters.
        private readonly struct Lanes
        {
            public readonly Vector512<double> Value;

            {{Inline}}
            public Lanes(Vector512<double> value) => Value = value;

            {{Inline}}
            public Lanes(double value) => Value = Vector512.Create(value);

            {{Inline}}
            public static Lanes operator +(Lanes a, Lanes b) => new Lanes(a.Value + b.Value);

            {{Inline}}
            public static Lanes operator *(Lanes a, Lanes b) => new Lanes(a.Value * b.Value);
        }

        {{Inline}}
        private static Lanes MultiplyAdd(Lanes a, Lanes b, Lanes c) => new Lanes(
            Avx512F.IsSupported ? Avx512F.FusedMultiplyAdd(a.Value, b.Value, c.Value)
            : Fma.IsSupported ? Vector512.Create(
                Fma.MultiplyAdd(Vector512.GetLower(a.Value), Vector512.GetLower(b.Value), Vector512.GetLower(c.Value)),
                Fma.MultiplyAdd(Vector512.GetUpper(a.Value), Vector512.GetUpper(b.Value), Vector512.GetUpper(c.Value)))
            : a.Value * b.Value + c.Value);

        {{Inline}}
        private static ref T At<T>(ref T first, nint index) => ref Unsafe.Add(ref first, index);

        {{Inline}}
        private static ref Lanes AsLanes(Span<double> memory) => ref Unsafe.As<double, Lanes>(ref MemoryMarshal.GetReference(memory));
        """;

    private const string MultiplyAdd = $"""
        {Inline}
        private static double MultiplyAdd(double a, double b, double c) =>
            Fma.IsSupported || AdvSimd.Arm64.IsSupported ? Math.FusedMultiplyAdd(a, b, c) : a * b + c;
        """;

    private const string Require = """
        private static void Require(bool condition, string message, string argument)
        {
            if (!condition)
                Refuse(message, argument);
        }

        private static void Refuse(string message, string argument) => throw new ArgumentException(message, argument);
        """;

    public static void AddUsed(SourceFile file)
    {
        // A helper stands before those that it uses itself.
        AddIfMentioned(file, "Table ", Table);
        AddIfMentioned(file, "Scratch", Scratch);
        AddIfMentioned(file, "Align(", Align);
        AddIfMentioned(file, "Lanes", Lanes);
        AddIfMentioned(file, "MultiplyAdd(", MultiplyAdd);
        AddIfMentioned(file, "Require(", Require);
    }

    private static void AddIfMentioned(SourceFile file, string mention, string helper)
    {
        if (file.Mentions(mention))
            file.AddMembers(helper);
    }
}
