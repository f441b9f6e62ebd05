using System.Globalization;
using System.Text.Json;
using ZonalFusion.Numeric;

namespace ZonalFusion.Formats;

/// <summary>Files of moments.</summary>
public static class MomentFile
{
    /// <summary>Reads the format <c>zonalfusion.moments</c>.</summary>
    /// <exception cref="InputException">The file is missing or malformed, or has a newer version.</exception>
    public static Moments Read(string path, ReadOptions? options = null) =>
        InputFile.Read(path, options, file => JsonInput.Read(file, json =>
            {
                json.RequireFormat("moments");
                int dim = (int)json.Integer(json.Required(json.Root, "dim"), "dim", 1, NumericLimits.Dimension);
                return MomentJson
                    .Read(json, json.Root, dim, MomentJson.ReadOrder(json), keepRaw: true)
                    .WithColumns(MomentJson.ReadColumns(json, dim));
            }));

    /// <summary>Writes the format <c>zonalfusion.moments</c>.</summary>
    public static void Write(Stream stream, Moments moments) => Write(stream, moments, null);

    /// <summary>Writes a row for each packed entry: its order, its indices from 1, their names, and the raw and central moment.</summary>
    public static void WriteCsv(Stream stream, Moments moments, bool cumulants = false)
    {
        using var writer = PlainText.Writer(stream);
        writer.Write($"order,indices,moment,raw,central{(cumulants ? ",cumulant" : "")}\n");
        for (int order = 1; order <= moments.Order; order++)
        {
            SymmetricTensor[] tensors = cumulants
                ? [moments.Raw(order), moments.Central(order), moments.Cumulant(order)]
                : [moments.Raw(order), moments.Central(order)];
            foreach (var (at, index) in moments.Layout.Indices(order).Index())
            {
                string values = string.Join(
                    ',',
                    tensors.Select(tensor => tensor.Packed[at].ToString(CultureInfo.InvariantCulture))
                );
                writer.Write(
                    $"{order},{string.Join(' ', index.Select(i => i + 1))},{PlainText.CsvCell(string.Join('*', index.Select(moments.NameOf)))},{values}\n"
                );
            }
        }
    }

    /// <summary>Writes a NumPy archive with <c>mean</c>, <c>columns</c> and the full tensors <c>raw_s</c> and <c>central_s</c>.</summary>
    /// <exception cref="InputException">A full tensor would be too large.</exception>
    public static void WriteNpz(Stream stream, Moments moments, bool cumulants = false) =>
        NumPyArchive.Write(stream, moments, cumulants);

    internal static void Write(Stream stream, Moments moments, Action<Utf8JsonWriter>? members)
    {
        // The raw moments may overflow, which should show before any output.
        _ = moments.RawSeries;
        JsonOutput.Write(stream, json =>
        {
            json.WriteFormat("moments");
            json.WriteNumber("dim", moments.Dim);
            json.WriteNumber("order", moments.Order);
            json.WriteStrings("columns", moments.Columns);
            members?.Invoke(json);
            MomentJson.Write(json, moments, raw: true);
        });
    }
}
