using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using csFastFloat;

namespace ZonalFusion.Formats;

/// <summary>A JSON file whose errors name the line and the key. Reading it is thread-safe.</summary>
internal sealed partial class JsonInput
{
    public const int Version = 1;
    private static readonly JsonDocumentOptions Options = new()
    {
        AllowTrailingCommas = true,
        AllowDuplicateProperties = false,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = FileLimits.JsonNesting,
    };

    private readonly ReadOnlyMemory<byte> bytes;
    private readonly JsonSkeleton? skeleton;

    private JsonInput(ReadOnlyMemory<byte> bytes, JsonElement root, JsonSkeleton? skeleton) =>
        (this.bytes, Root, this.skeleton) = (bytes, root, skeleton);

    public JsonElement Root { get; }

    public static T Read<T>(InputFile file, Func<JsonInput, T> read)
    {
        const int Large = 500_000;
        var content = file.Bytes.Load();
        var bytes = content.GetBuffer().AsMemory(0, (int)content.Length);
        bool plain =
            WideEncoding.Detect(file.Head) is null && file.Options.Encoding is null && Utf8.IsValid(bytes.Span);
        if (plain && bytes.Length > Large && JsonSkeleton.Of(bytes.Span) is { } skeleton)
        {
            try
            {
                using var root = JsonDocument.Parse(skeleton.Root, Options);
                return read(new JsonInput(bytes, root.RootElement, skeleton));
            }
            catch (Exception failure) when (failure is JsonException or InputException or InvalidOperationException)
            {
                // Only the whole file can tell the line of a fault, or be tidied.
            }
        }

        if (!plain || !TryParse(bytes, out var document, out _))
        {
            bytes = Encoding.UTF8.GetBytes(
                Untidy()
                    .Replace(file.Decode(content).ReplaceLineEndings("\n"), found => found.Value[0] switch
                        {
                            '"' => found.Value,
                            '#' => "",
                            'D' or 'd' => "E",
                            '\u00A0' => " ",
                            _ => "-",
                        })
            );
            if (!TryParse(bytes, out document, out string cause))
                throw new InputException(cause);
        }

        using (document)
            return read(new JsonInput(bytes, document.RootElement, null));
    }

    /// <summary>Reads an object inside the root. Its elements are valid only during the call.</summary>
    public T Open<T>(JsonElement entry, Func<JsonElement, T> read)
    {
        if (skeleton is null)
            return read(entry);
        using var part = JsonDocument.Parse(bytes[skeleton.Objects[entry.GetProperty("").GetInt32()]], Options);
        return read(part.RootElement);
    }

    /// <summary>Checks the name of the format and its version, and returns the name's last part.</summary>
    public string RequireFormat(params string[] kinds)
    {
        string expected = string.Join(" or ", kinds.Select(kind => "zonalfusion." + kind));
        var name = Optional(Root, "format")
            ?? throw Error(Root, $"the key 'format' is missing; expected a file of the format {expected}");
        string format = Text(name, "format");
        if (!kinds.Any(kind => format == "zonalfusion." + kind))
            throw Error(name, $"the format is '{format}', but {expected} is needed here");
        var version = Required(Root, "version");
        return Integer(version, "version", 1, long.MaxValue) is > Version and var newer
            ? throw Error(
                version,
                $"it has version {newer} of {format}, and this release reads version {Version}; use a newer release"
            )
            : format.Split('.')[1];
    }

    public JsonElement? Optional(JsonElement parent, string key) =>
        parent.ValueKind != JsonValueKind.Object ? throw Error(parent, $"expected an object with the key '{key}'")
        : parent.TryGetProperty(key, out var value) && value.ValueKind != JsonValueKind.Null ? value
        : null;

    public JsonElement Required(JsonElement parent, string key) =>
        Optional(parent, key) ?? throw Error(parent, $"the key '{key}' is missing");

    public string Text(JsonElement value, string what)
    {
        try
        {
            return value.ValueKind switch
            {
                JsonValueKind.String => value.GetString()!,
                JsonValueKind.Number => value.GetRawText(),
                _ => throw Error(value, $"'{what}' must be a string"),
            };
        }
        catch (InvalidOperationException)
        {
            throw Error(value, $"'{what}' is not valid Unicode");
        }
    }

    public long Integer(JsonElement value, string what, long least, long most) =>
        value.ValueKind == JsonValueKind.Number
        && value.TryGetDecimal(out decimal number)
        && decimal.IsInteger(number)
        && number >= least
        && number <= most
            ? (long)number
            : throw Error(value, $"'{what}' must be a whole number from {least} to {most}");

    public double Number(JsonElement value, string what) =>
        value.ValueKind == JsonValueKind.Number
        && FastDoubleParser.TryParseDouble(JsonMarshal.GetRawUtf8Value(value), out double number)
        && double.IsFinite(number)
            ? number
            : throw Error(value, $"'{what}' must hold finite numbers");

    public JsonElement.ArrayEnumerator Items(JsonElement value, string what, int? count = null) =>
        value.ValueKind != JsonValueKind.Array ? throw Error(value, $"'{what}' must be an array")
        : count is null || value.GetArrayLength() == count ? value.EnumerateArray()
        : throw Error(value, $"'{what}' must have {count} entries, not {value.GetArrayLength()}");

    public double[] Numbers(JsonElement value, string what, int count)
    {
        var items = Items(value, what, count);
        var numbers = new double[count];
        for (int i = 0; items.MoveNext(); i++)
            numbers[i] = Number(items.Current, what);
        return numbers;
    }

    /// <summary>Arrays of the given lengths, joined. The lengths are checked against the file before anything is allocated.</summary>
    public double[] Rows(JsonElement value, string what, int count, Func<int, double> length)
    {
        int row = 0,
            total = 0;
        foreach (var item in Items(value, what, count))
        {
            total +=
                item.ValueKind == JsonValueKind.Array && item.GetArrayLength() == length(row)
                    ? item.GetArrayLength()
                    : throw Error(item, $"entry {row + 1} of '{what}' must be an array of {length(row):G10} numbers");
            row++;
        }

        var numbers = new double[total];
        total = 0;
        foreach (var item in value.EnumerateArray())
        {
            foreach (var number in item.EnumerateArray())
                numbers[total++] = Number(number, what);
        }

        return numbers;
    }

    public InputException Error(JsonElement at, string cause)
    {
        bytes.Span.Overlaps(JsonMarshal.GetRawUtf8Value(at), out int offset);
        var before = bytes.Span[..offset];
        return new($"line {before.Count((byte)'\n') + 1}, column {offset - before.LastIndexOf((byte)'\n')}: {cause}");
    }

    private static bool TryParse(ReadOnlyMemory<byte> utf8, out JsonDocument document, out string cause)
    {
        (document, cause) = (null!, "");
        try
        {
            document = JsonDocument.Parse(utf8, Options);
        }
        catch (JsonException failure)
        {
            string place = failure.LineNumber is { } line
                ? $"line {line + 1}, column {failure.BytePositionInLine + 1}: "
                : "";
            cause = $"{place}malformed JSON: {failure.Message.Split(" LineNumber:")[0]}";
        }
        catch (InvalidOperationException)
        {
            cause = "a key is not valid Unicode";
        }

        return document is not null;
    }

    // Outside strings: comments after #, typographic minus signs, no-break spaces and Fortran's exponents.
    [GeneratedRegex(@"""(?>[^""\\\n]+|\\.)*""?|#.*|[\u2212\u2013\u00A0]|(?<=[0-9])[Dd](?=[-+\u22120-9])")]
    private static partial Regex Untidy();
}
