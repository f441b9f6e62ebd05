using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace ZonalFusion.Numeric;

/// <summary>Arithmetic on several numbers at once, so that one loop serves every vector width and precision.</summary>
internal interface IReals<T>
    where T : unmanaged, IReals<T>
{
    static abstract int Count { get; }

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    /// <summary>x + low in every lane, as far as the precision reaches.</summary>
    static abstract T All(double x, double low = 0);

    static abstract T MultiplyAdd(T a, T b, T c);
}

/// <summary>A vector of plain doubles.</summary>
internal interface ILanes<T> : IReals<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>a·b − product, exactly.</summary>
    static abstract T ProductError(T a, T b, T product);

    static abstract double Sum(T a);

    /// <summary>The sums of four vectors.</summary>
    static abstract Vector256<double> Sums(T a, T b, T c, T d);
}

/// <summary>Work that is written once for every vector width.</summary>
internal interface ILanesJob<out TResult>
{
    TResult Run<T>()
        where T : unmanaged, ILanes<T>;
}

internal static class Lanes
{
    /// <summary>The number of doubles in the widest vector that the processor runs natively.</summary>
    public static int Width => Processor.VectorWidth;

    public static string Name => Width == 1 ? "scalar" : $"Vector{64 * Width}";

    /// <summary>Runs a job with vectors of this many doubles. Widths that the processor lacks are emulated.</summary>
    public static TResult Run<TResult>(int width, ILanesJob<TResult> job) =>
        width switch
        {
            8 => job.Run<Lanes512>(),
            4 => job.Run<Lanes256>(),
            2 => job.Run<Lanes128>(),
            _ => job.Run<Lanes64>(),
        };
}

internal readonly struct Lanes512(Vector512<double> value) : ILanes<Lanes512>
{
    private readonly Vector512<double> value = value;

    public static int Count => 8;

    public static Lanes512 operator +(Lanes512 a, Lanes512 b) => new(a.value + b.value);

    public static Lanes512 operator -(Lanes512 a, Lanes512 b) => new(a.value - b.value);

    public static Lanes512 operator *(Lanes512 a, Lanes512 b) => new(a.value * b.value);

    public static Lanes512 All(double x, double low = 0) => new(Vector512.Create(x));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 MultiplyAdd(Lanes512 a, Lanes512 b, Lanes512 c) =>
        new(Vector512.MultiplyAddEstimate(a.value, b.value, c.value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 ProductError(Lanes512 a, Lanes512 b, Lanes512 product) =>
        new(Vector512.FusedMultiplyAdd(a.value, b.value, -product.value));

    public static double Sum(Lanes512 a) => Vector512.Sum(a.value);

    // Interleaving first takes a quarter of the instructions of four separate sums.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Sums(Lanes512 a, Lanes512 b, Lanes512 c, Lanes512 d)
    {
        if (!Avx512F.IsSupported)
            return Vector256.Create(Sum(a), Sum(b), Sum(c), Sum(d));
        Vector512<double> ab = Avx512F.UnpackLow(a.value, b.value) + Avx512F.UnpackHigh(a.value, b.value),
            cd = Avx512F.UnpackLow(c.value, d.value) + Avx512F.UnpackHigh(c.value, d.value);
        Vector256<double> left = ab.GetLower() + ab.GetUpper(),
            right = cd.GetLower() + cd.GetUpper();
        return Vector256.Create(left.GetLower() + left.GetUpper(), right.GetLower() + right.GetUpper());
    }
}

internal readonly struct Lanes256(Vector256<double> value) : ILanes<Lanes256>
{
    private readonly Vector256<double> value = value;

    public static int Count => 4;

    public static Lanes256 operator +(Lanes256 a, Lanes256 b) => new(a.value + b.value);

    public static Lanes256 operator -(Lanes256 a, Lanes256 b) => new(a.value - b.value);

    public static Lanes256 operator *(Lanes256 a, Lanes256 b) => new(a.value * b.value);

    public static Lanes256 All(double x, double low = 0) => new(Vector256.Create(x));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 MultiplyAdd(Lanes256 a, Lanes256 b, Lanes256 c) =>
        new(Vector256.MultiplyAddEstimate(a.value, b.value, c.value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 ProductError(Lanes256 a, Lanes256 b, Lanes256 product) =>
        new(Vector256.FusedMultiplyAdd(a.value, b.value, -product.value));

    public static double Sum(Lanes256 a) => Vector256.Sum(a.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Sums(Lanes256 a, Lanes256 b, Lanes256 c, Lanes256 d) =>
        Vector256.Create(Sum(a), Sum(b), Sum(c), Sum(d));
}

internal readonly struct Lanes128(Vector128<double> value) : ILanes<Lanes128>
{
    private readonly Vector128<double> value = value;

    public static int Count => 2;

    public static Lanes128 operator +(Lanes128 a, Lanes128 b) => new(a.value + b.value);

    public static Lanes128 operator -(Lanes128 a, Lanes128 b) => new(a.value - b.value);

    public static Lanes128 operator *(Lanes128 a, Lanes128 b) => new(a.value * b.value);

    public static Lanes128 All(double x, double low = 0) => new(Vector128.Create(x));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 MultiplyAdd(Lanes128 a, Lanes128 b, Lanes128 c) =>
        new(Vector128.MultiplyAddEstimate(a.value, b.value, c.value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 ProductError(Lanes128 a, Lanes128 b, Lanes128 product) =>
        new(Vector128.FusedMultiplyAdd(a.value, b.value, -product.value));

    public static double Sum(Lanes128 a) => Vector128.Sum(a.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Sums(Lanes128 a, Lanes128 b, Lanes128 c, Lanes128 d) =>
        Vector256.Create(Sum(a), Sum(b), Sum(c), Sum(d));
}

internal readonly struct Lanes64(double value) : ILanes<Lanes64>
{
    private readonly double value = value;

    public static int Count => 1;

    public static Lanes64 operator +(Lanes64 a, Lanes64 b) => new(a.value + b.value);

    public static Lanes64 operator -(Lanes64 a, Lanes64 b) => new(a.value - b.value);

    public static Lanes64 operator *(Lanes64 a, Lanes64 b) => new(a.value * b.value);

    public static Lanes64 All(double x, double low = 0) => new(x);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes64 MultiplyAdd(Lanes64 a, Lanes64 b, Lanes64 c) =>
        new(double.MultiplyAddEstimate(a.value, b.value, c.value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes64 ProductError(Lanes64 a, Lanes64 b, Lanes64 product) =>
        new(Math.FusedMultiplyAdd(a.value, b.value, -product.value));

    public static double Sum(Lanes64 a) => a.value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Sums(Lanes64 a, Lanes64 b, Lanes64 c, Lanes64 d) =>
        Vector256.Create(Sum(a), Sum(b), Sum(c), Sum(d));
}
