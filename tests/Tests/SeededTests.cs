using CsCheck;

namespace ZonalFusion.Tests;

public sealed class SeededTests
{
    [Fact]
    public void AFailingCaseIsHandedToTheShrinker()
    {
        const int Rare = 990_000;
        var failure = Assert.Throws<CsCheckException>(() =>
            Seeded.Check(Gen.Int.Uniform, cases: 1000, value => Assert.True(Math.Abs(value % 1_000_000) < Rare))
        );
        Assert.Contains("shrinks", failure.Message);
    }
}
