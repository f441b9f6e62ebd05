using System.Text.RegularExpressions;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Tests;

public partial class ClaimTests
{
    [Fact]
    public void ExactlyFourOfThePapersEighteenClaimsAreRefuted()
    {
        var verdicts = ClaimVerifier.Verify(ClaimVerifier.PaperClaims);
        Assert.Equal(18, verdicts.Count);
        Assert.Equal(
            ["A_3 1 3 -105/2 35/2", "B_3 2 3 63/44 3/4", "mu3_Exy_1 1 3 1/21 3/35", "C2_3 1 3 25/6 15/2"],
            verdicts
                .Where(v => !v.Holds)
                .Select(v =>
                    $"{v.Id} {v.Counterexample!.Rank} {v.Counterexample.Dim} {v.Counterexample.Stated.ToText()} {v.Counterexample.Derived.ToText()}"
                )
        );
    }

    [Theory]
    [InlineData("-k^2 = 0 - k*k", null)]
    [InlineData("2^3^2 = 512", null)]
    [InlineData("k**-1 = 1/k # a comment", null)]
    [InlineData("d/k/2 = 0.5*d/k", null)]
    [InlineData("d/k = A(1)", null)]
    [InlineData("2.5e-1 = 0.025D+01;;", null)]
    [InlineData("let q = d - 2\nid: moment(1,2)*q = 0 where d = 2, k = 1", null)]
    [InlineData("moment(3) = 1/6 where d = 2", null)]
    [InlineData("moment() = 1", null)]
    [InlineData("bound(1) = k^2/d\r\n", null)]
    [InlineData("sphere(2,1) = \u2212k/d\u00D7B(2)", null)]
    [InlineData("A(1) = d", "2 3")]
    [InlineData("A(1) = d/k + (d - 3)*(d - 4)*(k - 1)", "2 5")]
    [InlineData("A(1) = d/k + 1/(d - 3)", "1 4")]
    [InlineData("A(1) = 1 where k = 7", "7 8")]
    [InlineData("A(1) = 1 where d = 2", "1 2")]
    public void VerdictsComeWithTheSmallestCounterexample(string claims, string? point)
    {
        var verdict = Assert.Single(ClaimVerifier.Verify(claims));
        Assert.Equal(
            (point is null, point),
            (verdict.Holds, verdict.Counterexample is { } example ? $"{example.Rank} {example.Dim}" : null)
        );
    }

    [Theory]
    [InlineData("A(2) = 1/(d-d)", "line 1, column 9: division by zero")]
    [InlineData("\n# note\nA(1) = k^999999999", "line 3, column 9: the degree")]
    [InlineData("A(1) = 9^9^9", "line 1, column 9: the numbers would grow too large")]
    [InlineData("A(1) = 2k", "line 1, column 9: expected an operator, found 'k'; write every product")]
    [InlineData("x: A(1) = dk", "line 1, column 11: unknown name 'dk'")]
    [InlineData("A(1) = (d", "line 1, column 10: expected an operator or ')'")]
    [InlineData("A(1) =", "line 1, column 7: expected a number")]
    [InlineData("A(1)", "line 1, column 5: expected an operator or '='")]
    [InlineData("C(1) = 1", "line 1, column 1: unknown function 'C'")]
    [InlineData("A(1,2) = 1", "line 1, column 1: A does not take 2")]
    [InlineData("1 = A(0)", "line 1, column 5: the order t must be from 1")]
    [InlineData("A(k) = 1", "line 1, column 3: an argument must be a whole number")]
    [InlineData("moment(-1) = 1", "line 1, column 1: the part -1")]
    [InlineData("A(1) = 1 where k = 3, d = 3", "line 1, column 27: the rank k must be from 1 to 2")]
    [InlineData("let k = 1", "line 1, column 5: 'k' is already defined")]
    [InlineData("let a = a", "line 1, column 9: unknown name 'a'")]
    [InlineData("# nothing", "line 1, column 1: there is no claim")]
    public void ErrorsNameLineColumnAndCause(string claims, string message) =>
        Assert.StartsWith(message, Assert.Throws<InputException>(() => ClaimVerifier.Verify(claims)).Message);

    [Fact]
    public void DepthIsRefusedAndLengthIsNot()
    {
        static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));
        string chain =
            "let a0 = k\n"
            + string.Concat(Enumerable.Range(1, 20_000).Select(i => $"let a{i} = a{i - 1} + 1\n"))
            + "a20000 = k";
        string squares =
            "let a0 = k + d + 1\n"
            + string.Concat(Enumerable.Range(1, 40).Select(i => $"let a{i} = a{i - 1}*a{i - 1}\n"))
            + "a40 = k";
        Assert.All(
            [
                "1 = " + Repeat("(", 100_000),
                "1 = " + Repeat("2^", 100_000) + "2",
                "1 = " + Repeat("2**-", 100_000) + "2",
                "1 = " + Repeat("A(", 100_000),
                chain,
                squares,
            ],
            text => Assert.Matches(Place(), Assert.Throws<InputException>(() => ClaimVerifier.Verify(text)).Message)
        );
        Assert.All(
            [
                "k" + Repeat(" + k", 49_999) + " = 50000*k",
                Repeat("-", 100_000) + "k = k",
                Repeat("(", 190) + "k" + Repeat(")", 190) + " = k",
            ],
            text => Assert.True(ClaimVerifier.Verify(text)[0].Holds)
        );
    }

    [Fact]
    public void TheEnginesOwnLongFormulasReadBack() =>
        Assert.True(ClaimVerifier.Verify($"euclidean(14,7) = {Reconstruction.Derive(14).Coefficients[7]}")[0].Holds);

    [Fact]
    public void AnyTextGivesAVerdictOrAPlace()
    {
        string[] tokens =
        [
            "k",
            "d",
            "1",
            "2",
            "0",
            "7",
            "40",
            "0.5",
            ".",
            "+",
            "-",
            "*",
            "/",
            "^",
            "(",
            ")",
            "=",
            ",",
            ":",
            " ",
            "\n",
            "A(",
            "B(",
            "moment(",
            "pair(",
            "sphere(",
            "bound(",
            "let x = ",
            "x",
            " where ",
            "#",
            "\0",
            "\uD800",
            "99999999999",
        ];
        var random = new Random(7);
        string Expression(int depth) =>
            depth == 0
                ? tokens[random.Next(7)]
                : $"({Expression(depth - 1)}{tokens[random.Next(9, 14)]}{Expression(random.Next(depth))})";
        int verdicts = 0;
        for (int i = 0; i < 4000; i++)
        {
            string text =
                i % 2 == 0 ? string.Concat(random.GetItems(tokens, random.Next(1, 14))) : $"A(2) = {Expression(3)}";
            text = i % 4 == 1 ? text.Insert(random.Next(text.Length), tokens[random.Next(tokens.Length)]) : text;
            if (Record.Exception(() => verdicts += ClaimVerifier.Verify(text).Count) is { } failure)
                Assert.True(failure is InputException && Place().IsMatch(failure.Message), $"{text}: {failure}");
        }

        Assert.InRange(verdicts, 400, 3000);
    }

    [GeneratedRegex("^line [0-9]+, column [0-9]+: ")]
    private static partial Regex Place();
}
