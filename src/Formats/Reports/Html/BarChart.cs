using OxyPlot.Axes;
using OxyPlot.Series;

namespace ZonalFusion.Formats;

/// <summary>A bar for each coordinate, from a baseline to its value, as SVG. An undefined value has no bar.</summary>
internal static class BarChart
{
    private const int Height = 270;

    /// <summary>The bars stand 1 apart.</summary>
    private const double HalfBarWidth = 0.35;

    /// <summary>The room above and below the bars, as a share of their range.</summary>
    private const double RelativePadding = 0.08;

    /// <summary>Keeps the axis from collapsing where all values equal the baseline.</summary>
    private const double LeastPadding = 0.05;

    public static string Draw(string[] names, double[] values, double baseline)
    {
        var bars = new RectangleBarSeries { FillColor = Chart.Blue, StrokeThickness = 0 };
        for (int i = 0; i < values.Length; i++)
        {
            if (double.IsFinite(values[i]))
                bars.Items.Add(new RectangleBarItem(i - HalfBarWidth, baseline, i + HalfBarWidth, values[i]));
        }

        var axis = new NameAxis(names);
        var model = Chart.Model(axis.Horizontal(), ValueAxis(values, baseline));
        model.Series.Add(bars);
        model.Annotations.Add(Chart.HorizontalLine(baseline, label: ""));
        return Chart.ToSvg(model, Height, axis.BottomMargin);
    }

    private static LinearAxis ValueAxis(double[] values, double baseline)
    {
        double[] shown = [baseline, .. values.Where(double.IsFinite)];
        double lowest = shown.Min();
        double highest = shown.Max();
        double padding = Math.Max(RelativePadding * (highest - lowest), LeastPadding);
        return Chart.ValueAxis(lowest - padding, highest + padding);
    }
}
