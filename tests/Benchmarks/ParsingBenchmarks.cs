using ActorSat.Lab.Examples;
using ActorSat.Solver.Formats;
using BenchmarkDotNet.Attributes;

namespace ActorSat.Benchmarks;

/// <summary>Reads about a million clauses of DIMACS from memory. BenchmarkDotNet needs the class public and unsealed.</summary>
[MemoryDiagnoser]
public class ParsingBenchmarks
{
    private byte[] text = [];

    [Params("unroll", "random")]
    public string Kind { get; set; } = "";

    [GlobalSetup]
    public void Generate()
    {
        using var written = new MemoryStream();
        DimacsWriter.Write(ExampleKind.Generate(Kind, Kind == "unroll" ? 2_000 : 235_000), written);
        text = written.ToArray();
    }

    [Benchmark]
    public long Parse()
    {
        using var input = new MemoryStream(text);
        return DimacsReader.Read(input, Kind, new ReadOptions()).ClauseCount;
    }
}
