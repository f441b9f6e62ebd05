using System.Buffers;
using System.Text;

namespace ZonalFusion.Formats;

/// <summary>
/// A large JSON file with the objects inside its root cut out, each replaced by <c>{"":n}</c>. They can then be parsed
/// one at a time and in parallel, where an index of the whole file would take more memory than the file.
/// </summary>
internal sealed record JsonSkeleton(byte[] Root, List<Range> Objects)
{
    private static readonly SearchValues<byte> Structure = SearchValues.Create("{}\"/#"u8);

    /// <summary>Null for a file with comments or unbalanced braces.</summary>
    public static JsonSkeleton? Of(ReadOnlySpan<byte> json)
    {
        var root = new ArrayBufferWriter<byte>();
        List<Range> objects = [];
        int depth = 0,
            copied = 0,
            start = 0;
        for (int at = 0; json[at..].IndexOfAny(Structure) is >= 0 and var skip; at++)
        {
            switch (json[at += skip])
            {
                case (byte)'"':
                    for (at++; at < json.Length && json[at] != '"'; )
                        at += json[at] == '\\' ? 2 : 1;
                    if (at >= json.Length)
                        return null;
                    break;
                case (byte)'{':
                    start = ++depth == 2 ? at : start;
                    break;
                case (byte)'}' when --depth == 1:
                    root.Write(json[copied..start]);
                    root.Write(Encoding.UTF8.GetBytes($"{{\"\":{objects.Count}}}"));
                    objects.Add(start..(copied = at + 1));
                    break;
                case (byte)'/' or (byte)'#':
                    return null;
            }
        }

        root.Write(json[copied..]);
        return depth == 0 ? new(root.WrittenSpan.ToArray(), objects) : null;
    }
}
