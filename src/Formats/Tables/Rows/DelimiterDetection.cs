using System.Text.RegularExpressions;

namespace ZonalFusion.Formats;

/// <summary>Finds the delimiter under which the first lines of a text read best as numbers.</summary>
internal static partial class DelimiterDetection
{
    /// <summary>A tie goes to the earlier one, and so to white space last.</summary>
    private const string Candidates = "\t;,| ";

    /// <summary>Only the last lines of the preview are scored, since titles and headers stand at the top.</summary>
    private const int ScoredLines = 60;

    /// <summary>So that a wide table takes no longer to score than a narrow one.</summary>
    private const int ScoredCells = 200;

    /// <summary>A number outweighs a date or a label with digits beside it.</summary>
    private const int NumberScore = 2;

    /// <summary>Digits that make no number are the sign of a wrong split.</summary>
    private const int StrayDigitsScore = -1;

    public static char Detect(List<TextLine> preview, InputFile file)
    {
        char best = BestCandidate(preview);
        if (best == ',')
            return CommaAmbiguity.Settle(preview, file);

        // Semicolons are common where the comma marks decimals, and there a point groups thousands.
        if (best == ';' && file.Options.DecimalMark is null && AllPointsMayGroupThousands(preview))
        {
            file.Note(
                "cells such as 1.234 were read with a decimal point; if it groups thousands, give --decimal comma"
            );
        }

        return best;
    }

    /// <summary>The best of the candidates that occur in the text; a comma if none does.</summary>
    private static char BestCandidate(List<TextLine> preview)
    {
        char best = ',';
        int bestScore = int.MinValue;
        foreach (char candidate in Candidates)
        {
            if (!preview.Exists(line => line.Text.Contains(candidate)))
                continue;

            int score = Score(preview, candidate);
            if (score > bestScore)
            {
                best = candidate;
                bestScore = score;
            }
        }

        return best;
    }

    private static int Score(List<TextLine> preview, char delimiter)
    {
        var row = new Row();
        int score = 0;
        foreach (var line in preview.TakeLast(ScoredLines))
        {
            // If a quotation mark is left open, the cells before it still count.
            _ = CellSplitter.TrySplit(number: 0, line.Text, delimiter, row);
            int cells = Math.Min(row.Count, ScoredCells);
            for (int column = 0; column < cells; column++)
                score += Score(row[column]);
        }

        return score;
    }

    private static int Score(ReadOnlySpan<char> cell)
    {
        if (NumberSyntax.IsNumber(cell) || IsFraction(cell))
            return NumberScore;
        return cell.ContainsAnyInRange('0', '9') ? StrayDigitsScore : 0;
    }

    private static bool IsFraction(ReadOnlySpan<char> cell)
    {
        int slash = cell.IndexOf('/');
        return slash > 0 && NumberSyntax.IsNumber(cell[..slash]) && NumberSyntax.IsNumber(cell[(slash + 1)..]);
    }

    /// <summary>Whether there are cells such as 1.234, and no point or comma besides.</summary>
    private static bool AllPointsMayGroupThousands(List<TextLine> preview)
    {
        // The first of several lines may be a header, whose punctuation says nothing.
        var lines = preview.Count > 1 ? preview[1..] : preview;
        string text = string.Join('\n', lines.Select(line => line.Text));
        if (!text.Contains('.'))
            return false;

        string rest = PointedThousands().Replace(text, "");
        return !rest.AsSpan().ContainsAny('.', ',');
    }

    // 1.234 or 123.456, but not 0.123, 1.2345 or 1.234e5.
    [GeneratedRegex(@"(?<![0-9])[1-9][0-9]{0,2}\.[0-9]{3}(?![0-9eEdD])")]
    private static partial Regex PointedThousands();
}
