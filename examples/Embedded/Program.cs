// Embeds a generated file, which depends on nothing. Its header gives the command that made it.
using Embedded;

const int SampleCount = 10_000;

// Fusion is exact, so the result differs from the samples' own moment by rounding alone.
const double Tolerance = 1e-10;

var random = new Random(Seed: 1);
var measurements = new double[Tripod.MeasurementsLength];
double direct = 0;
for (int seen = 0; seen < SampleCount; seen++)
{
    double x = random.NextDouble();
    double y = x * random.NextDouble();
    double z = y + random.NextDouble();
    direct += x * y * z / SampleCount;

    // Four cameras each see two coordinates of the point, and accumulate their own moments.
    double[][] views =
    [
        [x, y],
        [x, z],
        [y, z],
        [x + y, y + z],
    ];
    for (int camera = 0; camera < Tripod.SensorCount; camera++)
    {
        var ownMoments = measurements.AsSpan(camera * Tripod.SensorLength, Tripod.SensorLength);
        Tripod.Accumulate(views[camera], seen, ownMoments);
    }
}

// No camera has seen all three coordinates, yet together they know E XYZ.
var moments = new double[Tripod.MomentsLength];
Tripod.Fuse(measurements, moments);
double fused = moments[Tripod.IndexOf([0, 1, 2])];
Console.WriteLine($"E XYZ: fused {fused:F12}, from the samples {direct:F12}");
return Math.Abs(fused - direct) < Tolerance ? 0 : 1;
