using System.Text;
using System.Text.RegularExpressions;

namespace ZonalFusion.Formats;

/// <summary>Delimited text. The delimiter is the one under which the first lines read best as numbers.</summary>
internal sealed partial class TextRows : RowSource
{
    private readonly StreamReader reader;
    private readonly LineReader lines;
    private readonly Queue<(long Number, string Text)> sample = new();
    private readonly char delimiter;

    public TextRows(InputFile file)
        : base(file)
    {
        lines = new LineReader(reader = file.OpenText());
        List<string> content = [];
        for (
            long size = 0;
            content.Count < SampleRows && (size < SampleCharacters || content.Count < 5) && lines.TryRead(out var line);
            size += line.Length + 1
        )
        {
            string text = line.ToString().TrimStart('\uFEFF');
            bool isContent = !string.IsNullOrWhiteSpace(text) && !IsComment(text);
            if (isContent)
                content.Add(text);
            if (content.Count > 0 && (isContent || size < SampleCharacters))
                sample.Enqueue((lines.Number, text));
        }

        // Excel declares its delimiter in a first line.
        char? declared =
            content is [var first, ..] && first.Trim('"', ' ') is ['s', 'e', 'p', '=', var named] ? named : null;
        if (declared is not null)
            sample.Dequeue();
        delimiter = file.Options.Delimiter ?? declared ?? Detect(content);
    }

    public override void Dispose() => reader.Dispose();

    protected override bool ReadAny(Row row, out bool comment)
    {
        comment = false;
        if (!TryNext(out long number, out var line))
            return false;
        comment = IsComment(line);
        if (comment || row.Split(number, line.TrimEnd("\u001A\0"), delimiter))
            return true;

        // A quoted cell may hold line breaks.
        var joined = new StringBuilder().Append(line);
        for (int added = 0; added < 100 && joined.Length <= FileLimits.LineLength && TryNext(out _, out line); added++)
        {
            if (
                joined.Append('\n').Append(line).Length > 0
                && line.Contains('"')
                && row.Split(number, joined.ToString(), delimiter)
            )
            {
                return true;
            }
        }

        throw row.Error(row.Count, "a quotation mark is never closed");
    }

    [GeneratedRegex(@"^\s*[-+\u2212]?[0-9]+(,[0-9]+)?\s*$")]
    private static partial Regex IntegerOrDecimalComma();

    [GeneratedRegex(@"^\s*[-+\u2212]?[0-9]{1,3}(,[0-9]{3})+(\.[0-9]+)?\s*$")]
    private static partial Regex GroupedThousands();

    [GeneratedRegex(@"(?<![0-9])[1-9][0-9]{0,2}\.[0-9]{3}(?![0-9eEdD])")]
    private static partial Regex PointedThousands();

    [GeneratedRegex(",0[0-9]")]
    private static partial Regex PaddedAfterComma();

    private bool TryNext(out long number, out ReadOnlySpan<char> line)
    {
        if (sample.TryDequeue(out var held))
        {
            number = held.Number;
            line = held.Text;
            return true;
        }

        bool found = lines.TryRead(out var memory);
        number = lines.Number;
        line = memory.Span;
        return found;
    }

    private char Detect(List<string> content)
    {
        var row = new Row();
        long Score(char candidate) =>
            content
                .TakeLast(60)
                .Sum(line =>
                {
                    row.Split(0, line, candidate);
                    return Enumerable
                        .Range(0, Math.Min(row.Count, 200))
                        .Sum(i =>
                            NumberReader.IsNumber(row[i]) ? 2L
                            : row[i].IndexOf('/') is > 0 and var slash
                            && NumberReader.IsNumber(row[i][..slash])
                            && NumberReader.IsNumber(row[i][(slash + 1)..])
                                ? 2
                            : row[i].ContainsAnyInRange('0', '9') ? -1
                            : 0
                        );
                });

        // A tie goes to a delimiter that is there, and to white space last.
        char best = "\t;,| "
            .Where(candidate => content.Exists(line => line.Contains(candidate)))
            .DefaultIfEmpty(',')
            .MaxBy(Score);
        string text = string.Join('\n', content.Skip(content.Count > 1 ? 1 : 0));
        if (
            best == ';'
            && File.Options.DecimalMark is null
            && text.Contains('.')
            && !PointedThousands().Replace(text, "").AsSpan().ContainsAny('.', ',')
        )
        {
            File.Note(
                "cells such as 1.234 were read with a decimal point; if it groups thousands, give --decimal comma"
            );
        }

        return best == ',' ? SettleComma(content) : best;
    }

    /// <summary>Lines such as 1,234 may hold two numbers or one.</summary>
    private char SettleComma(List<string> content)
    {
        var data = content
            .SkipWhile(line => !IntegerOrDecimalComma().IsMatch(line) && !GroupedThousands().IsMatch(line))
            .ToList();
        string? header = data.Count < content.Count ? content[^(data.Count + 1)] : null;
        if (
            !data.Exists(line => line.Contains(','))
            || header?.Contains(',') == true
            || File.Options.Dim > 1 && data.TrueForAll(line => line.Contains(','))
        )
        {
            return ',';
        }

        bool decimals = data.TrueForAll(IntegerOrDecimalComma().IsMatch);
        bool thousands = data.TrueForAll(line => !line.Contains(',') || GroupedThousands().IsMatch(line));
        if ((decimals && File.Options.DecimalMark == ',') || (thousands && File.Options.DecimalMark == '.'))
            return ';';
        if (
            File.Options.DecimalMark is null
            && (thousands || (decimals && (header is not null || data.Exists(PaddedAfterComma().IsMatch))))
        )
        {
            var (number, text) = sample.First(line => line.Text == data.Find(candidate => candidate.Contains(',')));
            throw new InputException(
                $"row {number}: '{text.Trim()}' is ambiguous: the comma may separate columns, mark decimals or group thousands; "
                    + "settle it with --delimiter comma, --decimal comma or --decimal point"
            );
        }

        if (decimals && File.Options.DecimalMark is null)
        {
            File.Note(
                "lines such as 5,1 were read as two whole numbers; if that is a decimal comma, give --decimal comma"
            );
        }

        return ',';
    }
}
