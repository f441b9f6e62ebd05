// A tour of the four libraries. It exits with 0 if the results are right.
using ZonalFusion.Codegen;
using ZonalFusion.Formats;
using ZonalFusion.Numeric;
using ZonalFusion.Symbolic;

const int Order = 4;

// Fusion is exact, so the result differs from the samples' own moments by rounding alone.
const double Tolerance = 1e-10;

// Derive a formula with k and d as symbols, and check a constant.
var formula = Reconstruction.Derive(Order);
string latex = formula.A.ToString(Notation.Latex);
double value = formula.A.Substitute(rank: 2, dim: 4).ToRational().ToDouble();
bool proved = ClaimVerifier.Verify("A(4) = 75/8 where k = 2, d = 4")[0].Holds;
Console.WriteLine($"A_4 = {latex}");
Console.WriteLine($"At k = 2, d = 4: {value}");

// Design sensors, measure four samples through them, and fuse.
var sensors = SensorDesign.Random(Order, rank: 2, dim: 3);
var accumulator = new MeasurementAccumulator(sensors, Order);
accumulator.Add([1, 0, 2]);
accumulator.Add([0, 1, 1]);
accumulator.Add([4, 1, 0]);
accumulator.Add([2, 2, 5]);
var moments = Fuser.Fuse(accumulator.ToMeasurements()).Moments;
var covariance = moments.Covariance();
Console.WriteLine(covariance);

// The first coordinates are 1, 0, 4 and 2, whose variance is 35/16.
bool recovered = Math.Abs(covariance[0, 0] - (35.0 / 16)) < Tolerance;

// Store the result, and write a kernel for these sensors.
using var json = new MemoryStream();
MomentFile.Write(json, moments);
string kernel = Generator.Generate(Order, sensors);
Console.WriteLine($"{json.Length} bytes of JSON, {kernel.Length} characters of C#");
return proved && recovered ? 0 : 1;
