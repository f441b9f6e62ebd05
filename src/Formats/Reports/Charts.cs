using System.Text.RegularExpressions;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace ZonalFusion.Formats;

/// <summary>The reports' pictures, as SVG.</summary>
internal static partial class Charts
{
    private const int Width = 500,
        MostLabels = 24,
        LongestLabel = 16,
        MostCells = 60;
    private static readonly OxyColor Blue = OxyColor.FromRgb(0x2F, 0x62, 0xA8),
        Red = OxyColor.FromRgb(0xC0, 0x39, 0x2B),
        Grid = OxyColor.FromRgb(0xE3, 0xE6, 0xEC);

    public static string HeatMap(string[] names, double[] correlation)
    {
        int dim = names.Length;
        var model = Model(Names(names, AxisPosition.Bottom), Names(names, AxisPosition.Left));
        model.Axes.Add(
            new LinearColorAxis
            {
                Position = AxisPosition.Right,
                Minimum = -1.001,
                Maximum = 1.001,
                MajorStep = 0.5,
                Palette = OxyPalette.Interpolate(101, Blue, OxyColors.White, Red),
                InvalidNumberColor = OxyColors.Gray,
            }
        );
        var data = new double[dim, dim];
        Buffer.BlockCopy(correlation, 0, data, 0, correlation.Length * sizeof(double));
        model.Series.Add(
            new HeatMapSeries
            {
                X0 = dim == 1 ? -0.5 : 0,
                X1 = dim == 1 ? 0.5 : dim - 1,
                Y0 = dim == 1 ? -0.5 : 0,
                Y1 = dim == 1 ? 0.5 : dim - 1,
                CoordinateDefinition = dim == 1 ? HeatMapCoordinateDefinition.Edge : HeatMapCoordinateDefinition.Center,
                Data = data,
                Interpolate = false,
                RenderMethod = dim <= MostCells ? HeatMapRenderMethod.Rectangles : HeatMapRenderMethod.Bitmap,
                LabelFontSize = dim is > 1 and <= 8 ? 0.05 * dim * 0.9 : 0,
                LabelFormatString = "0.00",
            }
        );
        return Svg(model, 380, left: Room(names), bottom: Below(names), right: 60);
    }

    /// <summary>Bars from the value that a Gaussian has.</summary>
    public static string Bars(string[] names, double[] values, double gaussian)
    {
        double[] finite = [gaussian, .. values.Where(double.IsFinite)];
        double margin = Math.Max(0.08 * (finite.Max() - finite.Min()), 0.05);
        var axis = new LinearAxis
        {
            Position = AxisPosition.Left,
            Minimum = finite.Min() - margin,
            Maximum = finite.Max() + margin,
        };
        var model = Model(Names(names, AxisPosition.Bottom), WithGrid(axis));
        var bars = new RectangleBarSeries { FillColor = Blue, StrokeThickness = 0 };
        foreach (var (i, value) in values.Index().Where(entry => double.IsFinite(entry.Item)))
            bars.Items.Add(new RectangleBarItem(i - 0.35, gaussian, i + 0.35, value));
        model.Series.Add(bars);
        model.Annotations.Add(Line(gaussian, ""));
        return Svg(model, 270, bottom: Below(names));
    }

    /// <summary>Values that span many magnitudes, over the positions 1 to n, with the marked ones in red.</summary>
    public static string Magnitudes(
        IReadOnlyList<double> values,
        Func<int, bool> marked,
        string position,
        double? tolerance,
        int height
    )
    {
        const double Floor = 1e-18;
        double[] exponents = [.. values.Select(value => Math.Log10(Math.Max(value, Floor)))];
        double[] range = tolerance > 0 ? [.. exponents, Math.Log10(tolerance.Value)] : exponents;
        double low = Math.Floor(range.Min() - 0.3),
            high = Math.Ceiling(range.Max() + 0.3);
        var model = Model(
            new LinearAxis
            {
                Position = AxisPosition.Bottom,
                Title = position,
                Minimum = 0.5 - (0.01 * values.Count),
                Maximum = 0.5 + (1.01 * values.Count),
                MinimumMajorStep = 1,
                MinorTickSize = 0,
            },
            WithGrid(
                new LinearAxis
                {
                    Position = AxisPosition.Left,
                    Minimum = low,
                    Maximum = high,
                    MinimumMajorStep = 1,
                    LabelFormatter = exponent => FormattableString.Invariant($"1e{exponent + 0.0:0}"),
                }
            )
        );
        foreach (var group in Enumerable.Range(0, values.Count).GroupBy(marked))
        {
            var points = new ScatterSeries
            {
                MarkerType = MarkerType.Circle,
                MarkerSize = group.Key || values.Count < 30 ? 5 : 2.5,
                MarkerFill = group.Key ? Red : Blue,
            };
            points.Points.AddRange(group.Select(i => new ScatterPoint(i + 1, exponents[i])));
            model.Series.Add(points);
        }

        if (tolerance > 0)
            model.Annotations.Add(Line(Math.Log10(tolerance.Value), "tolerance"));
        return Svg(model, height, bottom: 44);
    }

    // OxyPlot guesses the width of text from a narrower font than browsers use, so the margins are set here.
    private static int Room(string[] names) => 20 + (8 * Math.Min(LongestLabel, names.Max(name => name.Length)));

    private static bool AreCrowded(string[] names) =>
        Math.Min(MostLabels, names.Length) * (Room(names) - 12) > Width - 150;

    private static int Below(string[] names) => AreCrowded(names) ? Room(names) : 26;

    private static LineAnnotation Line(double y, string text) =>
        new()
        {
            Type = LineAnnotationType.Horizontal,
            Y = y,
            Text = text,
            Color = OxyColors.Gray,
            TextColor = OxyColors.DimGray,
        };

    private static LinearAxis WithGrid(LinearAxis axis)
    {
        (axis.MajorGridlineStyle, axis.MajorGridlineColor, axis.MinorTickSize) = (LineStyle.Solid, Grid, 0);
        return axis;
    }

    // OxyPlot takes _{ and ^{ for markup, so an invisible character stands between the two.
    private static LinearAxis Names(string[] names, AxisPosition position) =>
        new()
        {
            Position = position,
            Minimum = -0.5,
            Maximum = names.Length - 0.5,
            MajorStep = Math.Ceiling((double)names.Length / MostLabels),
            MinorTickSize = 0,
            Angle = position == AxisPosition.Bottom && AreCrowded(names) ? -90 : 0,
            StartPosition = position == AxisPosition.Left ? 1 : 0,
            EndPosition = position == AxisPosition.Left ? 0 : 1,
            LabelFormatter = at =>
                names.ElementAtOrDefault((int)Math.Round(at)) is { } name
                    ? PlainText
                        .Visible(string.Concat(name.EnumerateRunes().Take(LongestLabel)))
                        .Replace("{", "\u200B{", StringComparison.Ordinal)
                    : "",
        };

    private static PlotModel Model(params Axis[] axes)
    {
        var model = new PlotModel
        {
            Culture = System.Globalization.CultureInfo.InvariantCulture,
            DefaultFont = "Helvetica, Arial, sans-serif",
            PlotAreaBorderColor = OxyColors.Silver,
        };
        Array.ForEach(axes, model.Axes.Add);
        return model;
    }

    // Each picture numbers its clipping paths from 1, and in one page the ids must differ.
    private static string Svg(PlotModel model, int height, int bottom, int left = 52, int right = 12)
    {
        model.PlotMargins = new OxyThickness(left, 4, right, bottom);
        height += bottom - 26;
        string svg = SvgExporter.ExportToString(model, Width, height, isDocument: false);
        string tag = Convert.ToHexString(
            System.Security.Cryptography.SHA256.HashData(System.Text.Encoding.UTF8.GetBytes(svg))
        )[..8];
        return ClipPathId()
            .Replace(svg[svg.IndexOf("<svg", StringComparison.Ordinal)..], "${1}clip" + tag)
            .Replace(
                "<svg width=\"100%\" height=\"100%\"",
                $"<svg width=\"{Width}\" height=\"{height}\" viewBox=\"0 0 {Width} {height}\"",
                StringComparison.Ordinal
            );
    }

    [GeneratedRegex("(<clipPath id=\"|<g clip-path=\"url\\(#)clipPath")]
    private static partial Regex ClipPathId();
}
