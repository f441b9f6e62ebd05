// The classes Cameras and AnyCubature appear at build time, from the items in the project file.
using MsBuild;

// Fusion is exact, so the results are off by rounding alone.
const double Tolerance = 1e-10;

// Cameras has its sensors built in. These are their views of the single point (1, 2, 3).
double[][] views =
[
    [1, 2],
    [1, 3],
    [2, 3],
    [3, 5],
];
var measurements = new double[Cameras.MeasurementsLength];
for (int camera = 0; camera < Cameras.SensorCount; camera++)
{
    var ownMoments = measurements.AsSpan(camera * Cameras.SensorLength, Cameras.SensorLength);
    Cameras.Accumulate(views[camera], count: 0, ownMoments);
}

var moments = new double[Cameras.MomentsLength];
Cameras.Fuse(measurements, moments);
double yz = moments[Cameras.IndexOf([1, 2])];

// AnyCubature takes its sensors at run time. Two perpendicular lines are a cubature of order 1; they see (3, 4).
var mean = new double[2];
AnyCubature.Fuse(matrices: [1, 1, 1, -1], weights: [1, 1], measurements: [7, -1], mean);

Console.WriteLine($"E YZ = {yz:F6}, and the mean is ({mean[0]}, {mean[1]})");
double error = Math.Abs(yz - 6) + Math.Abs(mean[0] - 3) + Math.Abs(mean[1] - 4);
return error < Tolerance ? 0 : 1;
