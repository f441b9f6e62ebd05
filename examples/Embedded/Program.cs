// Embeds a generated file, which depends on nothing. Its header gives the command that made it.
using Embedded;

// Four cameras each see two coordinates of a point, and accumulate their own moments.
var measurements = new double[Tripod.MeasurementsLength];
var random = new Random(1);
double direct = 0;
const int Samples = 10_000;
for (int n = 0; n < Samples; n++)
{
    double x = random.NextDouble(),
        y = x * random.NextDouble(),
        z = y + random.NextDouble();
    double[][] views =
    [
        [x, y],
        [x, z],
        [y, z],
        [x + y, y + z],
    ];
    for (int sensor = 0; sensor < Tripod.SensorCount; sensor++)
        Tripod.Accumulate(views[sensor], n, measurements.AsSpan(sensor * Tripod.SensorLength, Tripod.SensorLength));
    direct += x * y * z / Samples;
}

// No camera has seen all three coordinates.
var moments = new double[Tripod.MomentsLength];
Tripod.Fuse(measurements, moments);
double fused = moments[Tripod.IndexOf([0, 1, 2])];
Console.WriteLine($"E XYZ: fused {fused:F12}, from the samples {direct:F12}");
return Math.Abs(fused - direct) < 1e-10 ? 0 : 1;
