using System.Text.Json;
using ZonalFusion.Numeric;

namespace ZonalFusion.Formats;

/// <summary>Files of moments.</summary>
public static class MomentFile
{
    /// <summary>Reads the format <c>zonalfusion.moments</c>.</summary>
    /// <exception cref="InputException">The file is missing or malformed, or has a newer version.</exception>
    public static Moments Read(string path, ReadOptions? options = null) =>
        InputFile.Read(path, options, file => JsonInput.Read(file, ReadJson));

    /// <summary>Writes the format <c>zonalfusion.moments</c>.</summary>
    public static void Write(Stream stream, Moments moments) => Write(stream, moments, moreMembers: null);

    /// <summary>
    /// Writes a row for each packed entry: its order, its indices from 1, their names, and the raw and central moment.
    /// </summary>
    public static void WriteCsv(Stream stream, Moments moments, bool cumulants = false)
    {
        using var writer = PlainText.Writer(stream);
        writer.Write("order,indices,moment,raw,central");
        writer.WriteLine(cumulants ? ",cumulant" : "");
        for (int order = 1; order <= moments.Order; order++)
        {
            List<SymmetricTensor> tensors = [moments.Raw(order), moments.Central(order)];
            if (cumulants)
                tensors.Add(moments.Cumulant(order));
            WriteCsvRows(writer, moments, order, tensors);
        }
    }

    /// <summary>
    /// Writes a NumPy archive with <c>mean</c>, <c>columns</c> and the full tensors <c>raw_s</c> and <c>central_s</c>.
    /// </summary>
    /// <exception cref="InputException">A full tensor would be too large.</exception>
    public static void WriteNpz(Stream stream, Moments moments, bool cumulants = false) =>
        NumPyArchive.Write(stream, moments, cumulants);

    /// <summary>A report's keys stand before the long arrays, where a reader sees them.</summary>
    internal static void Write(Stream stream, Moments moments, Action<Utf8JsonWriter>? moreMembers)
    {
        // The raw moments may overflow, which should show before any output.
        _ = moments.RawSeries;
        bool possible = moments.IsPossible();
        JsonOutput.Write(stream, json =>
        {
            json.WriteFormat("moments");
            json.WriteNumber("dim", moments.Dim);
            json.WriteNumber("order", moments.Order);
            json.WriteStrings("columns", moments.Columns);
            json.WriteBoolean("possible", possible);
            moreMembers?.Invoke(json);
            MomentJson.Write(json, moments, raw: true);
        });
    }

    private static Moments ReadJson(JsonInput json)
    {
        json.RequireFormat("moments");
        int dim = (int)json.Integer(json.Required(json.Root, "dim"), "dim", 1, NumericLimits.Dimension);
        int order = MomentJson.ReadOrder(json);
        var moments = MomentJson.Read(json, json.Root, dim, order);
        return moments.WithColumns(MomentJson.ReadColumns(json, dim));
    }

    private static void WriteCsvRows(TextWriter writer, Moments moments, int order, List<SymmetricTensor> tensors)
    {
        int position = 0;
        foreach (int[] index in moments.Layout.Indices(order))
        {
            string indices = string.Join(' ', index.Select(coordinate => coordinate + 1));
            string name = PlainText.CsvCell(string.Join('*', index.Select(moments.NameOf)));
            writer.Write($"{order},{indices},{name}");
            foreach (var tensor in tensors)
            {
                writer.Write(',');
                writer.Write(Digits.All(tensor.Packed[position]));
            }

            writer.WriteLine();
            position++;
        }
    }
}
