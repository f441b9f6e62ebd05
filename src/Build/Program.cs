// Run by ZonalFusion.Build.targets: turns STEM.request into STEM.g.cs. What it prints becomes a build error, or on success a warning.
using System.Globalization;
using System.Text;
using ZonalFusion;
using ZonalFusion.Codegen;
using ZonalFusion.Formats;
using ZonalFusion.Numeric;
using ZonalFusion.Symbolic;

string stem = Environment.GetEnvironmentVariable("ZONALFUSION_KERNEL")
    ?? throw new InvalidOperationException("This program is run by MSBuild.");
var request = File.ReadLines(stem + ".request")
    .Select(line => line.Split('=', 2))
    .Where(pair => pair is [_, not ""])
    .ToLookup(pair => pair[0], pair => pair[1]);
try
{
    File.Delete(stem + ".g.cs");
    int order = Number("Order") ?? throw new InputException("it needs an Order");
    var options = new GeneratorOptions { Domain = Choice<Domain>("Domain"), ClassName = Text("Class") ?? "" };
    options = options with { Namespace = Text("Namespace") ?? options.Namespace };
    string source =
        Text("Sensors") is { } path ? BuiltIn(order, path, options)
        : (Number("Rank"), Number("Dim")) is ({ } rank, { } dim) ? Generator.Generate(order, rank, dim, options)
        : throw new InputException("it needs Rank and Dim, or else Sensors");
    AtomicFile.Write(stem + ".g.cs", stream => stream.Write(Encoding.UTF8.GetBytes(source)), default);
    return 0;
}
catch (Exception failure) when (failure is InputException or UndeterminedException)
{
    Say(failure.Message);
    return 1;
}

string? Text(string key) => request[key].FirstOrDefault();

int? Number(string key) =>
    Text(key) is not { } text ? null
    : int.TryParse(text, CultureInfo.InvariantCulture, out int number) ? number
    : throw new InputException($"{key} must be a whole number, not '{text}'");

T Choice<T>(string key)
    where T : struct, Enum =>
    Text(key) is not { } text ? default
    : Enum.GetNames<T>().Contains(text, StringComparer.OrdinalIgnoreCase) ? Enum.Parse<T>(text, ignoreCase: true)
    : throw new InputException($"{key} must be {string.Join(" or ", Enum.GetNames<T>())}, not '{text}'");

void Say(string message) => Console.WriteLine(PlainText.Visible($"ZonalFusionKernel {Text("Class")}: {message}"));

string BuiltIn(int order, string path, GeneratorOptions options)
{
    var sensors = SensorFile.Read(
        path,
        new ReadOptions
        {
            Rank = Number("Rank"),
            Dim = Number("Dim"),
            Coordinates = Choice<SensorCoordinates>("Coordinates"),
        }
    );
    foreach (var diagnosis in sensors.Diagnose(order))
        Say(diagnosis.ToString());
    return Generator.Generate(order, sensors, options with { SensorsName = Path.GetFileName(path) });
}
