using CsCheck;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;
using ZonalFusion.Numeric;

namespace ZonalFusion.Tests;

[Trait("Category", "Primitives")]
public class GaussianTests
{
    [Fact]
    public void TheNumbersAreThoseOfMathNetsMersenneTwister()
    {
        var ranges = Gen.Select(Gen.Int[-1, 3], Gen.OneOf(Gen.Int[1, 9], Gen.Int[1, 1 << 30]));
        Seeded.Check(Gen.Select(Gen.Int, ranges.Array[100]), cases: 20, draws =>
        {
            var (seed, bounds) = draws;
            var twister = new MersenneTwister(seed, threadSafe: false);
            var gaussian = new Gaussian(seed);
            foreach (var (lowest, count) in bounds)
            {
                Assert.Equal(Normal.Sample(twister, 0, 1), gaussian.Next(1)[0]);
                Assert.Equal(twister.NextDouble(), gaussian.Uniform.NextDouble());
                Assert.Equal(twister.Next(lowest, lowest + count), gaussian.Uniform.Next(lowest, lowest + count));
            }
        });
    }

    /// <summary>With LD_DEBUG, glibc's loader names every library that it looks for.</summary>
    [Fact]
    public void DrawingRandomSensorsLoadsNoOpenSsl()
    {
        using var box = new Sandbox();
        var process = box.Start("design -t 2 -k 1 -d 3 --method random", shell: null, ("LD_DEBUG", "libs"));
        string libraries = Sandbox.Finish(process).Expect(0).Error;
        Assert.DoesNotContain("libssl", libraries);
        Assert.DoesNotContain("libcrypto", libraries);
    }
}
