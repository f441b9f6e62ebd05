// The classes Cameras and AnyCubature appear at build time, from the items in the project file.
using MsBuild;

// The four sensors see the single point (1, 2, 3).
double[][] views =
[
    [1, 2],
    [1, 3],
    [2, 3],
    [3, 5],
];
double[] measurements = new double[Cameras.MeasurementsLength],
    moments = new double[Cameras.MomentsLength],
    mean = new double[2];
for (int sensor = 0; sensor < Cameras.SensorCount; sensor++)
    Cameras.Accumulate(views[sensor], 0, measurements.AsSpan(sensor * Cameras.SensorLength, Cameras.SensorLength));
Cameras.Fuse(measurements, moments);

// Two perpendicular lines are a cubature of order 1.
AnyCubature.Fuse(matrices: [1, 1, 1, -1], weights: [1, 1], measurements: [7, -1], mean);
Console.WriteLine($"E YZ = {moments[Cameras.IndexOf([1, 2])]:F6}, and the mean is ({mean[0]}, {mean[1]})");
return Math.Abs(moments[Cameras.IndexOf([1, 2])] - 6) + Math.Abs(mean[0] - 3) + Math.Abs(mean[1] - 4) < 1e-10 ? 0 : 1;
