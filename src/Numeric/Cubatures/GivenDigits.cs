using System.Globalization;

namespace ZonalFusion.Numeric;

/// <summary>Tells from numbers how many digits they were written with.</summary>
internal static class GivenDigits
{
    /// <summary>Numbers with fewer digits, such as 1 or 0.25, are meant exactly.</summary>
    private const int FewestRounded = 3;

    /// <summary>The digits of the matrices or of the weights, whichever has fewer; null if both are exact.</summary>
    public static int? Of(SensorSet sensors)
    {
        int? ofMatrices = sensors.GivenDigits ?? Of(sensors.ToMatrixArray());

        // Equal weights become 1/n, however they were rounded.
        double[] weights = [.. sensors.Select(sensor => sensor.Weight).Distinct()];
        int? ofWeights = weights.Length > 1 ? Of(weights) : null;
        return new[] { ofMatrices, ofWeights }.Min();
    }

    /// <summary>The most significant digits that any of the numbers has; null if they are exact.</summary>
    public static int? Of(IEnumerable<double> numbers)
    {
        int most = numbers.Max(SignificantDigits);
        return most >= FewestRounded ? most : null;
    }

    private static int SignificantDigits(double number)
    {
        if (double.IsInteger(number))
            return 0;
        string mantissa = Math.Abs(number).ToString("R", CultureInfo.InvariantCulture).Split('E')[0];
        return mantissa.Replace(".", "", StringComparison.Ordinal).Trim('0').Length;
    }
}
