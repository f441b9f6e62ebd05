using System.Runtime.CompilerServices;
using ZonalFusion.Numeric;

namespace ZonalFusion.Benchmarks;

/// <summary>The processor's multiply-adds a second: twelve independent chains in registers, on every core.</summary>
internal static class Peak
{
    private const int Rounds = 10_000_000,
        Chains = 12;

    public static double Measure()
    {
        Func<double, double> spin = Lanes.Width switch
        {
            8 => Spin<Lanes512>,
            4 => Spin<Lanes256>,
            2 => Spin<Lanes128>,
            _ => Spin<Lanes64>,
        };
        double seconds = Bench.Best(() =>
            Cores.For(Cores.Count, _ => Bench.Check(spin(0.5) == 2.0 * Chains * Lanes.Width, "the peak's fixed point"))
        );
        return (double)Rounds * Chains * Lanes.Width * Cores.Count / seconds;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Spin<T>(double half)
        where T : unmanaged, ILanes<T>
    {
        T x = T.All(half),
            y = T.All(2 * half);
        T a = T.All(1),
            b = T.All(3),
            c = T.All(4),
            d = T.All(5),
            e = T.All(6),
            f = T.All(7),
            g = T.All(8),
            h = T.All(9),
            i = T.All(10),
            j = T.All(11),
            k = T.All(12),
            l = T.All(13);
        for (int round = 0; round < Rounds; round++)
        {
            (a, b, c, d) = (
                T.MultiplyAdd(a, x, y),
                T.MultiplyAdd(b, x, y),
                T.MultiplyAdd(c, x, y),
                T.MultiplyAdd(d, x, y)
            );
            (e, f, g, h) = (
                T.MultiplyAdd(e, x, y),
                T.MultiplyAdd(f, x, y),
                T.MultiplyAdd(g, x, y),
                T.MultiplyAdd(h, x, y)
            );
            (i, j, k, l) = (
                T.MultiplyAdd(i, x, y),
                T.MultiplyAdd(j, x, y),
                T.MultiplyAdd(k, x, y),
                T.MultiplyAdd(l, x, y)
            );
        }

        return T.Sum(a + b + c + d + e + f + g + h + i + j + k + l);
    }
}
