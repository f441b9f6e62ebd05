using ZonalFusion.Symbolic;

namespace ZonalFusion.Cli;

/// <summary>A format of results, with the extensions that select it.</summary>
internal sealed class Format(string name, Notation notation, params string[] extensions)
{
    public static readonly Format Text = new("text", Notation.Text, ".txt"),
        Json = new("json", default, ".json"),
        Latex = new("latex", Notation.Latex, ".tex"),
        SymPy = new("sympy", Notation.SymPy, ".py"),
        Mathematica = new("mathematica", Notation.Mathematica, ".wl", ".m"),
        Csv = new("csv", default, ".csv"),
        Npz = new("npz", default, ".npz"),
        Html = new("html", default, ".html", ".htm"),
        CSharp = new("csharp", default, ".cs");

    // These are read but never written, so an output with such a name would mislead.
    private static readonly Format InputOnly = new("", default, ".npy", ".xlsx", ".xls", ".gz", ".pdf", ".png");

    public static Format[] Symbolic => [Text, Json, Latex, SymPy, Mathematica];

    public static Format[] Moments => [Text, Json, Csv, Npz, Html];

    public string Name => name;

    public Notation Notation => notation;

    public string[] Extensions => extensions;

    public static Format? Of(string path) =>
        Array.Find([.. Symbolic, Csv, Npz, Html, CSharp, InputOnly], format =>
            format.Extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase)
        );
}
