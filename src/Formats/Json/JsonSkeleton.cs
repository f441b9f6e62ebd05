using System.Buffers;
using System.Text;
using System.Text.Json;

namespace ZonalFusion.Formats;

/// <summary>
/// A large JSON file with the objects inside its root cut out, the n-th replaced by the stub <c>{"":n}</c>. They can
/// then be parsed one at a time and in parallel, where an index of the whole file would take more memory than the file.
/// </summary>
internal sealed class JsonSkeleton
{
    /// <summary>The depth in braces of the objects that are cut out. The root has depth 1.</summary>
    private const int CutDepth = 2;

    /// <summary>Braces, and whatever starts a string or a comment, in which braces mean nothing.</summary>
    private static readonly SearchValues<byte> Punctuation = SearchValues.Create("{}\"/#"u8);

    private readonly ReadOnlyMemory<byte> json;
    private readonly List<Range> objects;

    private JsonSkeleton(ReadOnlyMemory<byte> json, List<Range> objects)
    {
        this.json = json;
        this.objects = objects;
        Root = ReplaceByStubs(json.Span, objects);
    }

    /// <summary>The file with stubs in place of the objects.</summary>
    public byte[] Root { get; }

    /// <summary>Null for a file with comments, an unclosed string or unbalanced braces.</summary>
    public static JsonSkeleton? Of(ReadOnlyMemory<byte> json)
    {
        var objects = FindObjects(json.Span);
        return objects is null ? null : new JsonSkeleton(json, objects);
    }

    /// <summary>The part of the file that a stub stands for.</summary>
    public ReadOnlyMemory<byte> ObjectBehind(JsonElement stub) => json[objects[stub.GetProperty("").GetInt32()]];

    private static List<Range>? FindObjects(ReadOnlySpan<byte> json)
    {
        List<Range> objects = [];
        int depth = 0;
        int start = 0;
        for (int at = NextPunctuation(json, from: 0); at >= 0; at = NextPunctuation(json, at + 1))
        {
            switch ((char)json[at])
            {
                case '{':
                    depth++;
                    if (depth == CutDepth)
                        start = at;
                    break;
                case '}':
                    if (depth == CutDepth)
                        objects.Add(start..(at + 1));
                    depth--;
                    break;
                case '"':
                    at = ClosingQuote(json, at);
                    if (at < 0)
                        return null;
                    break;
                default:
                    return null;
            }
        }

        return depth == 0 ? objects : null;
    }

    /// <summary>-1 if there is none.</summary>
    private static int NextPunctuation(ReadOnlySpan<byte> json, int from)
    {
        int distance = json[from..].IndexOfAny(Punctuation);
        return distance < 0 ? -1 : from + distance;
    }

    /// <summary>-1 if there is none.</summary>
    private static int ClosingQuote(ReadOnlySpan<byte> json, int openingQuote)
    {
        int at = openingQuote + 1;
        while (at < json.Length)
        {
            if (json[at] == '"')
                return at;
            bool escapesNext = json[at] == '\\';
            at += escapesNext ? 2 : 1;
        }

        return -1;
    }

    private static byte[] ReplaceByStubs(ReadOnlySpan<byte> json, List<Range> objects)
    {
        var root = new ArrayBufferWriter<byte>();
        Index copied = 0;
        for (int n = 0; n < objects.Count; n++)
        {
            root.Write(json[copied..objects[n].Start]);
            root.Write(Encoding.UTF8.GetBytes($$"""{"":{{n}}}"""));
            copied = objects[n].End;
        }

        root.Write(json[copied..]);
        return root.WrittenSpan.ToArray();
    }
}
