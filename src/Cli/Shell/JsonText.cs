using System.Text.Encodings.Web;
using System.Text.Json;

namespace ZonalFusion.Cli;

/// <summary>JSON for the few results that only the tool has, laid out as the libraries' is.</summary>
internal static class JsonText
{
    public static void WriteObject(Stream stream, Action<Utf8JsonWriter> members)
    {
        // This is a file and no part of a page, so + and < need no escapes.
        var options = new JsonWriterOptions
        {
            Indented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        using (var json = new Utf8JsonWriter(stream, options))
        {
            json.WriteStartObject();
            members(json);
            json.WriteEndObject();
        }

        stream.WriteByte((byte)'\n');
    }
}
