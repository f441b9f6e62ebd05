using System.Buffers;
using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace ZonalFusion.Formats;

/// <summary>Writes indented JSON in which an array of numbers stays on one line. A number that is not finite becomes null.</summary>
internal static class JsonOutput
{
    private const int FlushAt = 1 << 16;

    [ThreadStatic]
    private static ArrayBufferWriter<byte>? scratch;

    /// <summary>Writes one object, and a line end.</summary>
    public static void Write(Stream stream, Action<Utf8JsonWriter> members)
    {
        // This is a file and no part of a page, so + and < need no escapes; control characters still get them.
        using (
            var json = new Utf8JsonWriter(
                stream,
                new JsonWriterOptions
                {
                    Indented = true,
                    NewLine = "\n",
                    Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
                }
            )
        )
        {
            json.WriteStartObject();
            members(json);
            json.WriteEndObject();
        }

        stream.WriteByte((byte)'\n');
    }

    public static void WriteFormat(this Utf8JsonWriter json, string kind)
    {
        json.WriteString("format", "zonalfusion." + kind);
        json.WriteNumber("version", JsonInput.Version);
    }

    public static void WriteOptional(this Utf8JsonWriter json, string key, double? value)
    {
        if (value is { } number && double.IsFinite(number))
            json.WriteNumber(key, number);
        else
            json.WriteNull(key);
    }

    public static void WriteNumbers(this Utf8JsonWriter json, string key, ReadOnlySpan<double> values) =>
        json.WriteRows(key, values, null);

    public static void WriteIntegers(this Utf8JsonWriter json, string key, IEnumerable<int> values)
    {
        json.WritePropertyName(key);
        json.WriteRawValue($"[{string.Join(", ", values)}]", skipInputValidation: true);
    }

    /// <summary>Cuts the values into arrays of the given lengths.</summary>
    public static void WriteRows(
        this Utf8JsonWriter json,
        string key,
        ReadOnlySpan<double> values,
        Func<int, int>? length
    )
    {
        var text = scratch ??= new ArrayBufferWriter<byte>();
        text.ResetWrittenCount();
        text.Write(length is null ? "["u8 : "[["u8);
        for (int row = 0; !values.IsEmpty; row++)
        {
            text.Write(row > 0 ? "], ["u8 : default);
            int count = length?.Invoke(row) ?? values.Length;
            if (count < FlushAt / 4)
                Format(values[..count], text);
            else
                FormatInParallel(values[..count].ToArray(), text);
            values = values[count..];
        }

        text.Write(length is null ? "]"u8 : "]]"u8);
        json.WritePropertyName(key);
        json.WriteRawValue(text.WrittenSpan, skipInputValidation: true);
        if (json.BytesPending > FlushAt)
            json.Flush();
    }

    public static void WriteStrings(this Utf8JsonWriter json, string key, IEnumerable<string>? values)
    {
        if (values is null)
            return;
        json.WriteStartArray(key);
        foreach (string value in values)
            json.WriteStringValue(value);
        json.WriteEndArray();
    }

    /// <summary>An array of objects, streamed.</summary>
    public static void WriteObjects<T>(this Utf8JsonWriter json, string key, IEnumerable<T> items, Action<T> members)
    {
        json.WriteStartArray(key);
        foreach (var item in items)
        {
            json.WriteStartObject();
            members(item);
            json.WriteEndObject();
            if (json.BytesPending > FlushAt)
                json.Flush();
        }

        json.WriteEndArray();
    }

    public static void WriteObject(this Utf8JsonWriter json, string key, Action members)
    {
        json.WriteStartObject(key);
        members();
        json.WriteEndObject();
    }

    private static void Format(ReadOnlySpan<double> values, ArrayBufferWriter<byte> text)
    {
        for (int i = 0; i < values.Length; i++)
        {
            text.Write(i > 0 ? ", "u8 : default);
            if (
                double.IsFinite(values[i])
                && values[i].TryFormat(text.GetSpan(32), out int written, default, CultureInfo.InvariantCulture)
            )
            {
                text.Advance(written);
            }
            else
            {
                text.Write("null"u8);
            }
        }
    }

    private static void FormatInParallel(double[] values, ArrayBufferWriter<byte> text)
    {
        const int Piece = 1024;
        text.GetSpan((int)Math.Min(24L * values.Length, int.MaxValue / 2));
        foreach (
            var (i, piece) in Cores
                .Stream([.. Enumerable.Range(0, (values.Length + Piece - 1) / Piece)], i =>
                {
                    var part = new ArrayBufferWriter<byte>(26 * Piece);
                    Format(values.AsSpan((i * Piece)..Math.Min(values.Length, (i + 1) * Piece)), part);
                    return part;
                })
                .Index()
        )
        {
            text.Write(i > 0 ? ", "u8 : default);
            text.Write(piece.WrittenSpan);
        }
    }
}
