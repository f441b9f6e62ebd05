using ZonalFusion.Numeric;
using ZonalFusion.Symbolic;
using static ZonalFusion.Codegen.CodeText;

namespace ZonalFusion.Codegen;

/// <summary>
/// A kernel with its sensors built in. All kinds have the same public members, and differ in the method FuseOne that
/// those call. <see cref="KernelPlanner"/> picks the kind.
/// </summary>
internal abstract class BuiltInKernel(KernelShape shape)
{
    /// <summary>A longer list would bury the rest of the header.</summary>
    private const int MostListedSensors = 200;

    private const string FuseBatch = """
        /// <summary>Fuses many sets of measurements, one after another.</summary>
        public static void FuseBatch(ReadOnlySpan<double> measurements, Span<double> moments)
        {
            int sets = measurements.Length / MeasurementsLength;
            Require(measurements.Length % MeasurementsLength == 0, "The length must be a multiple of MeasurementsLength.", nameof(measurements));
            Require(moments.Length == (long)sets * MomentsLength, "The length must be MomentsLength for each set.", nameof(moments));
            Require(!MemoryExtensions.Overlaps(measurements, moments), "It must not overlap the measurements.", nameof(moments));
            for (int set = 0; set < sets; set++)
                FuseOne(measurements.Slice(set * MeasurementsLength, MeasurementsLength), moments.Slice(set * MomentsLength, MomentsLength));
        }
        """;

    protected KernelShape Shape => shape;

    /// <summary>Where X must live. Least squares is right for any X, whichever domain was asked for.</summary>
    protected virtual Domain Domain => Domain.Euclidean;

    public void AddTo(SourceFile file, SensorSet sensors)
    {
        file.AddMembers(Counts(sensors.Count));
        file.AddMembers(Fuse(EmbedderCode.AcceptedMoments(Domain)));
        file.AddMembers(FuseBatch);
        EmbedderCode.AddMethods(file, shape);
        string statements = AddFusion(file);
        file.AddMembers(FuseOne(statements));
        ListSensors(file, sensors);
    }

    /// <summary>
    /// Adds this kind's methods, tables and operation counts, and returns the statements that turn
    /// <c>measurements</c> into <c>moments</c>.
    /// </summary>
    protected abstract string AddFusion(SourceFile file);

    private static void ListSensors(SourceFile file, SensorSet sensors)
    {
        file.AddHeader("");
        file.AddHeader("The sensors, in the order of their measurements:");
        foreach (var (j, sensor) in sensors.Take(MostListedSensors).Index())
        {
            string id = EscapeForComment(sensor.Id);
            file.AddHeader($"  {j}: id \"{id}\"");
        }

        if (sensors.Count > MostListedSensors)
            file.AddHeader("  and so on, as in the sensors file.");
    }

    private static string Counts(int sensorCount) =>
        $"""
            /// <summary>The number of sensors that are built in.</summary>
            public const int SensorCount = {sensorCount};

            /// <summary>The length of one set of measurements.</summary>
            public const int MeasurementsLength = SensorCount * SensorLength;
            """;

    private static string Fuse(string acceptedMoments) =>
        $$"""
            /// <summary>Fuses the built-in sensors' measurements. {{acceptedMoments}}</summary>
            /// <param name="measurements">Sensor after sensor, SensorLength moments each.</param>
            /// <param name="moments">Receives MomentsLength moments.</param>
            public static void Fuse(ReadOnlySpan<double> measurements, Span<double> moments)
            {
                Require(measurements.Length == MeasurementsLength, "The length must be MeasurementsLength.", nameof(measurements));
                Require(moments.Length == MomentsLength, "The length must be MomentsLength.", nameof(moments));
                Require(!MemoryExtensions.Overlaps(measurements, moments), "It must not overlap the measurements.", nameof(moments));
                FuseOne(measurements, moments);
            }
            """;

    private static string FuseOne(string statements) =>
        $$"""
            {{Hot}}
            private static void FuseOne(ReadOnlySpan<double> measurements, Span<double> moments)
            {
                {{Indent(statements)}}
            }
            """;
}
