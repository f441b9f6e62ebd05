using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using ZonalFusion.Numeric;

namespace ZonalFusion.Tests;

[Trait("Category", "Primitives")]
public class LanesTests
{
    public static TheoryData<int> Widths => [.. Generate.Widths];

    [Theory]
    [MemberData(nameof(Widths))]
    public void EachLaneComputesOnItsOwn(int width) =>
        Seeded.Check(Generate.Integers(width).Array[4], cases: 30, Lanes.Run(width, new PlainArithmetic()));

    [Theory]
    [MemberData(nameof(Widths))]
    public void EachLaneOfDoubleDoublesAgreesWithFractions(int width) =>
        Seeded.Check(
            DoubleDoubleTests.Numbers.Array[width].Array[3],
            cases: 20,
            Lanes.Run(width, new PreciseArithmetic())
        );

    private static T Load<T>(double[] values)
        where T : unmanaged => MemoryMarshal.Cast<double, T>(values.AsSpan())[0];

    private static double[] Values<T>(T vector)
        where T : unmanaged => MemoryMarshal.Cast<T, double>(new ReadOnlySpan<T>(in vector)).ToArray();

    private sealed class PlainArithmetic : ILanesJob<Action<double[][]>>
    {
        public Action<double[][]> Run<T>()
            where T : unmanaged, ILanes<T> => Check<T>;

        private static void Check<T>(double[][] values)
            where T : unmanaged, ILanes<T>
        {
            var (x, y, z) = (values[0], values[1], values[2]);
            var (a, b, c, d) = (Load<T>(x), Load<T>(y), Load<T>(z), Load<T>(values[3]));
            Assert.Equal(x.Length, T.Count);
            Assert.Equal(Enumerable.Repeat(x[0], x.Length), Values(T.All(x[0])));
            for (int lane = 0; lane < x.Length; lane++)
            {
                Assert.Equal(x[lane] + y[lane], Values(a + b)[lane]);
                Assert.Equal(x[lane] - y[lane], Values(a - b)[lane]);
                Assert.Equal(x[lane] * y[lane], Values(a * b)[lane]);
                Assert.Equal((x[lane] * y[lane]) + z[lane], Values(T.MultiplyAdd(a, b, c))[lane]);
            }

            Assert.Equal(x.Sum(), T.Sum(a));
            Assert.Equal(Vector256.Create(x.Sum(), y.Sum(), z.Sum(), values[3].Sum()), T.Sums(a, b, c, d));
        }
    }

    private sealed class PreciseArithmetic : ILanesJob<Action<DoubleDouble[][]>>
    {
        public Action<DoubleDouble[][]> Run<T>()
            where T : unmanaged, ILanes<T> => Check<T>;

        private static void Check<T>(DoubleDouble[][] values)
            where T : unmanaged, ILanes<T>
        {
            var (a, b, c) = (LoadPrecise<T>(values[0]), LoadPrecise<T>(values[1]), LoadPrecise<T>(values[2]));
            var fused = DoubleDoubleLanes<T>.MultiplyAdd(a, b, c);
            for (int lane = 0; lane < T.Count; lane++)
            {
                var (x, y, z) = (values[0][lane], values[1][lane], values[2][lane]);
                double terms = Math.Abs(x.High) + Math.Abs(y.High);
                double product = Math.Abs(x.High * y.High);
                var exactProduct = Fractions.Of(x) * Fractions.Of(y);
                DoubleDoubleTests.AssertPrecise(Fractions.Of(x) + Fractions.Of(y), Lane(a + b, lane), terms);
                DoubleDoubleTests.AssertPrecise(Fractions.Of(x) - Fractions.Of(y), Lane(a - b, lane), terms);
                DoubleDoubleTests.AssertPrecise(exactProduct, Lane(a * b, lane), product);
                DoubleDoubleTests.AssertPrecise(
                    exactProduct + Fractions.Of(z),
                    Lane(fused, lane),
                    product + Math.Abs(z.High)
                );
            }
        }

        private static DoubleDoubleLanes<T> LoadPrecise<T>(DoubleDouble[] values)
            where T : unmanaged, ILanes<T> =>
            new(Load<T>(Array.ConvertAll(values, x => x.High)), Load<T>(Array.ConvertAll(values, x => x.Low)));

        private static DoubleDouble Lane<T>(DoubleDoubleLanes<T> vector, int lane)
            where T : unmanaged, ILanes<T> => new(Values(vector.High)[lane], Values(vector.Low)[lane]);
    }
}
