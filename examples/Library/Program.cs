using ZonalFusion.Codegen;
using ZonalFusion.Formats;
using ZonalFusion.Numeric;
using ZonalFusion.Symbolic;

// Derive a formula with k and d as symbols, and check a constant.
var formula = Reconstruction.Derive(order: 4);
Console.WriteLine($"A_4 = {formula.A.ToString(Notation.Latex)}");
Console.WriteLine($"At k = 2, d = 4: {formula.A.Substitute(2, 4).ToRational().ToDouble()}");
bool proved = ClaimVerifier.Verify("A(4) = 75/8 where k = 2, d = 4")[0].Holds;

// Design sensors, measure samples through them, and fuse.
var sensors = SensorDesign.Random(order: 4, rank: 2, dim: 3);
var accumulator = new MeasurementAccumulator(sensors, order: 4);
accumulator.Add([1, 0, 2, 0, 1, 1, 4, 1, 0, 2, 2, 5]);
var result = Fuser.Fuse(accumulator.ToMeasurements());
Console.WriteLine(result.Moments.Covariance());

// Store the result, and write a kernel for these sensors.
using var json = new MemoryStream();
MomentFile.Write(json, result.Moments);
Console.WriteLine($"{json.Length} bytes of JSON, {Generator.Generate(order: 4, sensors).Length} characters of C#");
return proved && Math.Abs(result.Moments.Covariance()[0, 0] - 2.1875) < 1e-10 ? 0 : 1;
