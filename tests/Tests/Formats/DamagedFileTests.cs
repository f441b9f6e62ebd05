using CsCheck;

namespace ZonalFusion.Tests;

public sealed class DamagedFileTests : IDisposable
{
    /// <summary>Bytes that mean something to some reader, and two that no text has.</summary>
    private static readonly byte[] TellingBytes = [.. "0123456789,;.-+eE\"\n\r\t #[]{}:/"u8, 0, 0xFF];

    private readonly Sandbox box = new();

    [Fact]
    public void DamagedFilesGiveAResultOrExitTwo()
    {
        var originals = Gen.OneOf(Gen.OneOfConst(Tables()), Gen.OneOfConst(OtherFiles()));
        int results = 0;
        int refusals = 0;
        Seeded.Check(Gen.Select(originals, Edits().Array[1, 3]), cases: 6000, drawn =>
        {
            var (original, edits) = drawn;
            byte[] bytes = Apply(edits, original.Bytes);
            var outcome = box.Run(original.Command, box.Write("damaged", bytes));
            Assert.True(outcome.Code <= 2, $"{original.Command} on {Convert.ToBase64String(bytes)}: {outcome.Error}");
            if (outcome.Code == 0)
                results++;
            if (outcome.Code == 2)
                refusals++;
        });

        // The damage is neither always fatal nor always harmless.
        Assert.True(results > 500, $"only {results} results");
        Assert.True(refusals > 500, $"only {refusals} refusals");
    }

    public void Dispose() => box.Dispose();

    private static Original[] Tables()
    {
        var forms = SavedForms.Of("a,b,c\n1.5,2,x\n-3,4e1,y\n5,6.25,z\n");
        return [.. forms.Values.Select(bytes => new Original("moments -t 3", bytes))];
    }

    private static Original[] OtherFiles() =>
        [
            new("moments -t 2", SavedForms.NumPy("<f4", fortran: true, "(2, 2)", new byte[16])),
            new("check -t 1", SavedForms.NumPy("<i1", fortran: false, "(2, 1, 2)", [1, 0, 0, 1])),
            new("check -t 1", [.. "3\n2\n1 0 0.5\n0 1 0.5\n"u8]),
            new("check -t 1 --angles", [.. "0 90 1\n90 90 1\n0 0 1\n"u8]),
            new("check -t 1 -d 2", [.. "1\n0\n0\n1\n"u8]),
            new("trace-moment -t 2 --matrix", [.. "1/2,0.25\n1,2\n"u8]),
            new("zonal 2 --matrix", [.. "[[1, 2], [2, 1/3]]"u8]),
            new("check -t 1", File.ReadAllBytes(VersionOneFile.PathOf("sensors"))),
            new("fuse", File.ReadAllBytes(VersionOneFile.PathOf("measurements"))),
            new("show", File.ReadAllBytes(VersionOneFile.PathOf("moments"))),
        ];

    /// <summary>Mostly slips of a byte or two, and now and then a longer gap.</summary>
    private static Gen<Edit> Edits()
    {
        var place = Gen.Int[0, 100_000];
        var removed = Gen.Frequency((7, Gen.Int[0, 1]), (1, Gen.Int[0, 39]));
        var inserted = Gen.OneOfConst(TellingBytes).Array[0, 2];
        return Gen.Select(place, removed, inserted, (at, count, bytes) => new Edit(at, count, bytes));
    }

    private static byte[] Apply(Edit[] edits, byte[] original)
    {
        var bytes = original.ToList();
        foreach (var edit in edits)
        {
            int at = edit.Place % (bytes.Count + 1);
            bytes.RemoveRange(at, Math.Min(edit.Removed, bytes.Count - at));
            bytes.InsertRange(at, edit.Inserted);
        }

        return [.. bytes];
    }

    /// <summary>A good file, and the command that reads it.</summary>
    private sealed record Original(string Command, byte[] Bytes);

    /// <summary>Replaces some bytes by others. The place is taken modulo the length of the file.</summary>
    private sealed record Edit(int Place, int Removed, byte[] Inserted);
}
