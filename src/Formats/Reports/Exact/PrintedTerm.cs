using System.Text.Json;
using Rationals;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Formats;

/// <summary>
/// A term whose coefficient is a JSON string already. Printing is the costly part, so any thread may do it.
/// </summary>
internal sealed class PrintedTerm(Partition partition, byte[] coefficient)
{
    public static List<PrintedTerm> Print(IReadOnlyList<(Partition Partition, Rational Coefficient)> terms)
    {
        var printed = new List<PrintedTerm>(terms.Count);
        for (int i = 0; i < terms.Count; i++)
            printed.Add(new PrintedTerm(terms[i].Partition, ExpressionPrinter.Json(terms[i].Coefficient)));
        return printed;
    }

    public static void WriteAll(Utf8JsonWriter json, IEnumerable<PrintedTerm> terms) =>
        json.WriteObjects("terms", terms, term => term.WriteMembers(json));

    private void WriteMembers(Utf8JsonWriter json)
    {
        json.WriteIntegers("partition", partition.Parts);
        json.WriteRaw("coefficient", coefficient);
    }
}
