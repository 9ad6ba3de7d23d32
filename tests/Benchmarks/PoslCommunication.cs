using ActorSat.Csp.Posl;
using ActorSat.Csp.Posl.Runtime;
using ActorSat.Solver.Numerics;

namespace ActorSat.Benchmarks;

/// <summary>
/// Counts the ticks of the first solver to find a solution, with solvers that communicate and with as many independent ones.
/// The solvers take turns on one thread, so the table is the same on every machine.
/// </summary>
internal static class PoslCommunication
{
    private const int Seeds = 200;

    private static readonly Study[] Studies =
    [
        new("golfers:8-4-7", "golfers", "receiver", ["golfers-25", "golfers-50", "golfers-100"]),
        new("queens:1000", "queens", "full", ["queens-partial"]),
        new("costas:15", "costas", "receiver", ["costas-a", "costas-b", "costas-c"]),
        new("golomb:9-44", "golomb", "receiver", ["golomb-tabu"]),
    ];

    public static void Report(TextWriter output)
    {
        output.WriteLine("| Problem | Solvers | Thousand ticks | Iterations | Against independent |\n|---|---|--:|--:|--:|");
        foreach (var study in Studies)
        {
            var problem = BuiltInProblems.Parse(study.Problem);
            SolverSet Compile(string source) => SolverSet.Compile(source, study.Problem, problem);

            // Copies of the solver that receives, whose mail never comes.
            var first = Compile(Source(study.Programs[0]));
            int count = first.Count, receiver = first.Names.ToList().IndexOf(study.Receiver);
            var independent = Measure(count, (_, seed) => first.Create(receiver, seed));
            Print($"{count} independent", independent);

            foreach (var (name, set) in study.Programs.SelectMany(Variants).Select(each => (each.Name, Compile(each.Source))))
                Print(name, Measure(count, (index, seed) => set.Create(index, seed)));

            var main = Compile(Source(study.Main));
            Print($"{count} independent `{study.Main}`", Measure(count, (_, seed) => main.Create(0, seed)));

            void Print(string name, Work work) =>
                output.WriteLine($"| {study.Problem} | {name} | {work.Ticks / 1000:F1} ± {work.Error / 1000:F1} "
                    + $"| {work.Iterations:F0} | {work.Ticks / independent.Ticks:F2} |");
        }
    }

    private static string Source(string program) =>
        File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "posl", program + ".posl"));

    /// <summary>The program with its connection one-to-one and one-to-N, where each is possible and they differ.</summary>
    private static IEnumerable<(string Name, string Source)> Variants(string program)
    {
        string source = Source(program), oneToOne = source.Replace("] to all [", "] to [");
        return source.Contains("(4)] to") || source.Contains("(2)] to")
            ? [($"`{program}`, one-to-one", oneToOne), ($"`{program}`, one-to-N", oneToOne.Replace("] to [", "] to all ["))]
            : [($"`{program}`", source)];
    }

    private static Work Measure(int count, Func<int, long, PoslSolver> create)
    {
        var runs = Enumerable.Range(1, Seeds)
            .Select(seed =>
                Turns.Take([.. Enumerable.Range(0, count).Select(index => create(index, Rng.Derive(seed, index)))], () => false))
            .Select(winner => (winner.Ticks, winner.Iterations)).ToList();
        double mean = runs.Average(run => run.Ticks), variance = runs.Sum(run => Math.Pow(run.Ticks - mean, 2)) / (Seeds - 1);
        return new Work(mean, Math.Sqrt(variance / Seeds), runs.Average(run => run.Iterations));
    }

    private sealed record Study(string Problem, string Main, string Receiver, string[] Programs);

    /// <summary>Means over the seeds, and the standard error of the first.</summary>
    private sealed record Work(double Ticks, double Error, double Iterations);
}
