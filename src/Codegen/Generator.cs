using System.Globalization;
using ZonalFusion.Numeric;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Codegen;

/// <summary>Writes one C# file that fuses moments and needs nothing but .NET 8. The same arguments always give the same text.</summary>
public static class Generator
{
    /// <summary>The kernel for any cubature, which takes the sensors as arguments.</summary>
    /// <exception cref="InputException">A size or a name is not valid.</exception>
    public static string Generate(int order, int rank, int dim, GeneratorOptions? options = null)
    {
        SymbolicLimits.RequireGrassmannian(rank, dim);
        return Generate(
            order,
            rank,
            dim,
            options ??= new(),
            string.Create(CultureInfo.InvariantCulture, $"-k {rank} -d {dim}"),
            (file, low, high) => GeneralKernel.Add(file, low, high, options.Domain)
        );
    }

    /// <summary>The kernel with these sensors built in, cubature or not.</summary>
    /// <exception cref="InputException">A size or a name is not valid, or the file would need an unreasonable table.</exception>
    /// <exception cref="UndeterminedException">The sensors do not determine the moments.</exception>
    public static string Generate(
        int order,
        SensorSet sensors,
        GeneratorOptions? options = null,
        CancellationToken cancellationToken = default
    ) =>
        Generate(
            order,
            sensors.Rank,
            sensors.Dim,
            options ??= new(),
            $"--sensors {options.SensorsName}",
            (file, low, high) => new BuiltInKernel(file, sensors, low, high, cancellationToken).Add(options.Domain)
        );

    private static string Generate(
        int order,
        int rank,
        int dim,
        GeneratorOptions options,
        string source,
        Action<SourceFile, PackedLayout, PackedLayout> addKernel
    )
    {
        options.Validate();
        var (high, low, file) = (PackedLayout.For(dim, order), PackedLayout.For(rank, order), new SourceFile());
        file.Header.AddRange([
            $"Moments up to order {order} in dimension {dim}, from sensors of rank {rank}.",
            "",
            "Operation counts",
        ]);
        EmbedderCode.AddConstants(file, low, high);
        addKernel(file, low, high);
        return file.Print($"zonalfusion generate -t {order} {source} {options.Arguments}", options);
    }
}
