using ZonalFusion.Symbolic;

namespace ZonalFusion.Cli;

/// <summary>A format of results, with the extensions that select it.</summary>
internal sealed class OutputFormat(string name, params string[] extensions)
{
    public static readonly OutputFormat Text = new("text", ".txt");
    public static readonly OutputFormat Json = new("json", ".json");
    public static readonly OutputFormat Latex = new("latex", ".tex") { Notation = Notation.Latex };
    public static readonly OutputFormat SymPy = new("sympy", ".py") { Notation = Notation.SymPy };
    public static readonly OutputFormat Mathematica = new("mathematica", ".wl", ".m")
    {
        Notation = Notation.Mathematica,
    };
    public static readonly OutputFormat Csv = new("csv", ".csv");
    public static readonly OutputFormat Npz = new("npz", ".npz");
    public static readonly OutputFormat Html = new("html", ".html", ".htm");
    public static readonly OutputFormat CSharp = new("csharp", ".cs");

    /// <summary>No command writes these, so an output with such a name would mislead.</summary>
    private static readonly OutputFormat NeverWritten = new("", ".npy", ".xlsx", ".xls", ".gz", ".pdf", ".png");

    public static OutputFormat[] OfFormulas => [Text, Json, Latex, SymPy, Mathematica];

    public static OutputFormat[] OfMoments => [Text, Json, Csv, Npz, Html];

    public string Name => name;

    /// <summary>The usual one comes first.</summary>
    public string[] Extensions => extensions;

    /// <summary>How formulas are written in this format.</summary>
    public Notation Notation { get; private init; } = Notation.Text;

    /// <summary>The format that a file's extension stands for; null if it says nothing.</summary>
    public static OutputFormat? OfPath(string path)
    {
        OutputFormat[] all = [Text, Json, Latex, SymPy, Mathematica, Csv, Npz, Html, CSharp, NeverWritten];
        string extension = Path.GetExtension(path);
        return Array.Find(all, format => format.Extensions.Contains(extension, StringComparer.OrdinalIgnoreCase));
    }
}
