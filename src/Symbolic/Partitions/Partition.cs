using System.Numerics;

namespace ZonalFusion.Symbolic;

/// <summary>A partition of an integer: positive parts in falling order. It is also the cycle type of a permutation.</summary>
public sealed class Partition : IEquatable<Partition>
{
    private readonly int[] parts;
    private readonly int hash;

    /// <summary>Sorts the parts and leaves out zeros.</summary>
    /// <exception cref="InputException">A part is negative, or their sum is too large.</exception>
    public Partition(params ReadOnlySpan<int> parts)
    {
        int[] sorted = parts.ToArray();
        Array.Sort(sorted);
        Array.Reverse(sorted);
        this.parts = sorted.Length > 0 && sorted[^1] == 0 ? sorted[..Array.IndexOf(sorted, 0)] : sorted;
        long sum = 0;
        foreach (int part in this.parts)
        {
            sum += part > 0 ? part : throw new InputException($"the part {part} of the partition is negative");
            hash = unchecked((hash * 1_000_003) + part);
        }

        Weight = sum <= int.MaxValue ? (int)sum : throw new InputException("the parts of the partition are too large");
    }

    /// <summary>The parts, largest first.</summary>
    public IReadOnlyList<int> Parts => Array.AsReadOnly(parts);

    /// <summary>The sum of the parts.</summary>
    public int Weight { get; }

    /// <summary>The number of parts.</summary>
    public int Length => parts.Length;

    internal static Partition Empty { get; } = new();

    internal ReadOnlySpan<int> Span => parts;

    /// <summary>z, the order of the centraliser: t!/z permutations have this cycle type.</summary>
    internal BigInteger CentralizerOrder
    {
        get
        {
            var product = BigInteger.One;
            for (int i = 0, run = 0; i < parts.Length; i++)
                product *= parts[i] * (run = i > 0 && parts[i] == parts[i - 1] ? run + 1 : 1);
            return product;
        }
    }

    /// <summary>A part, counted from 0, and 0 past the last.</summary>
    internal int this[int row] => row < parts.Length ? parts[row] : 0;

    /// <summary>Reads parts such as <c>3,1</c> or <c>(3,1)</c>.</summary>
    /// <exception cref="InputException">A part is no whole number or is negative.</exception>
    public static Partition Parse(string text) => new(ParseCounts(text, "partition"));

    /// <summary>All partitions of <paramref name="weight"/> with at most so many parts, in falling lexicographic order.</summary>
    public static IReadOnlyList<Partition> All(int weight, int maxLength = int.MaxValue)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(weight);
        List<Partition> all = [];
        var buffer = new int[weight];
        void Extend(int length, int left, int largest)
        {
            if (left == 0)
                all.Add(new Partition(buffer.AsSpan(0, length)));
            for (int part = Math.Min(left, largest); part > 0 && (long)part * (maxLength - length) >= left; part--)
            {
                buffer[length] = part;
                Extend(length + 1, left - part, part);
            }
        }

        Extend(0, weight, weight);
        return all;
    }

    /// <summary>The parts in brackets, such as <c>(3,1)</c>.</summary>
    public override string ToString() => $"({string.Join(',', parts)})";

    /// <inheritdoc/>
    public bool Equals(Partition? other) => other is not null && hash == other.hash && Span.SequenceEqual(other.Span);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Partition);

    /// <inheritdoc/>
    public override int GetHashCode() => hash;

    internal static int[] ParseCounts(string text, string what) => MultiIndex.Parse(text, what);

    /// <summary>The position of each partition in the list.</summary>
    internal static Dictionary<Partition, int> Positions(IReadOnlyList<Partition> partitions)
    {
        var positions = new Dictionary<Partition, int>(partitions.Count);
        for (int i = 0; i < partitions.Count; i++)
            positions.Add(partitions[i], i);
        return positions;
    }

    /// <summary>Puts new values, of which 0 removes, into one or two rows; the row past the last one adds a part.</summary>
    internal Partition With(int row, int value, int otherRow = -1, int otherValue = 0)
    {
        Span<int> changed = stackalloc int[Length + 1];
        Span.CopyTo(changed);
        changed[row] = value;
        if (otherRow >= 0)
            changed[otherRow] = otherValue;
        return new Partition(changed);
    }

    internal Partition Union(Partition other) => new([.. parts, .. other.parts]);

    /// <summary>The contents 2j − i of the cells (i, j) of the diagram.</summary>
    internal IEnumerable<int> Contents() =>
        parts.SelectMany((part, i) => Enumerable.Range(0, part).Select(j => (2 * j) - i));

    /// <summary>Z(x) = Π (x + 2j − i) over the cells.</summary>
    internal BigInteger ContentProduct(int x) =>
        Contents().Aggregate(BigInteger.One, (product, content) => product * ((long)x + content));
}
