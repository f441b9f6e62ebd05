using System.Reflection;
using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace ZonalFusion.Tests;

internal delegate void GeneralFuse(
    ReadOnlySpan<double> matrices,
    ReadOnlySpan<double> weights,
    ReadOnlySpan<double> measurements,
    Span<double> moments
);

internal delegate void BuiltInFuse(ReadOnlySpan<double> measurements, Span<double> moments);

/// <summary>A generated file, compiled as C# 12 against .NET 8 with overflow checks, no unsafe code and no warning allowed.</summary>
internal sealed class CompiledKernel
{
    public CompiledKernel(string source, bool checkOverflow = true)
    {
        var compilation = CSharpCompilation.Create(
            "Kernel",
            [
                CSharpSyntaxTree.ParseText(
                    source,
                    new CSharpParseOptions(LanguageVersion.CSharp12, DocumentationMode.Diagnose)
                ),
            ],
            Net80.References.All,
            new CSharpCompilationOptions(
                OutputKind.DynamicallyLinkedLibrary,
                optimizationLevel: OptimizationLevel.Release,
                checkOverflow: checkOverflow,
                nullableContextOptions: NullableContextOptions.Enable,
                warningLevel: 9999
            )
        );
        using var image = new MemoryStream();
        var faults = compilation
            .Emit(image)
            .Diagnostics.Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning)
            .ToList();
        Type =
            faults.Count == 0
                ? Assembly.Load(image.ToArray()).GetExportedTypes().Single()
                : throw new InvalidOperationException(string.Join('\n', faults.Take(10)));
    }

    public Type Type { get; }

    public T Method<T>(string name = "Fuse")
        where T : Delegate => Type.GetMethod(name)!.CreateDelegate<T>();

    public int Constant(string name) => (int)Type.GetField(name)!.GetRawConstantValue()!;
}
