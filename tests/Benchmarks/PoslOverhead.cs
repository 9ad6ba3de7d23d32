using ActorSat.Csp.Posl;
using ActorSat.Solver.Formulas;
using ActorSat.Solver.Numerics;

namespace ActorSat.Benchmarks;

/// <summary>
/// Compares the iterations per second of POSL programs with those of the same searches in <see cref="DirectSearch"/>.
/// </summary>
internal static class PoslOverhead
{
    private const int Rounds = 9;
    private const long RoundTicks = 10_000_000, SliceTicks = 200_000;

    // None of these is solved in the time given, but for the queens, which start again.
    private static readonly Case[] Cases =
    [
        new("queens:2000", "permutation, adaptive, first, always", problem => new QueensSearch(problem)),
        new("golfers:8-4-10", "permutation, adaptive, best, always", problem => new GolfersSearch(problem)),
        new("costas:24", "permutation, adaptive, best, always", problem => new CostasSearch(problem)),
        new("golomb:12-80", "random_start, golomb, best, always", problem => new GolombSearch(problem)),
        new("3-SAT", "random_start, false_clause, probsat, always", problem => new ProbSatSearch(problem)),
    ];

    public static void Report(TextWriter output)
    {
        output.WriteLine("problem          direct it/s    POSL it/s  median ratio  range");
        foreach (var each in Cases)
        {
            var problem =
                BuiltInProblems.IsSpec(each.Problem) ? BuiltInProblems.Parse(each.Problem) : RandomFormula(5000, 22_500);
            var set = SolverSet.Compile(
                $"""
                abstract solver plain computation: I, V, S, A
                begin forever [I -> while loops < {DirectSearch.Restart} [V -> S -> A]] end
                solver s implements plain computation: {each.Modules}
                """, "overhead", problem);
            // The first rounds bring the code to its last tier.
            var rounds = Enumerable.Range(-4, Rounds + 4).Select(seed => Round(set, each.Direct(problem), seed)).ToList()[4..];
            var sorted = rounds.OrderBy(round => round.Ratio).ToList();
            var median = sorted[Rounds / 2];
            output.WriteLine($"{each.Problem,-15} {median.Direct,12:N0} {median.Posl,12:N0} {median.Ratio,13:F2}  "
                + $"{sorted[0].Ratio:F2} to {sorted[^1].Ratio:F2}");
        }
    }

    private static Rates Round(SolverSet set, DirectSearch direct, int seed)
    {
        long iterations = 0, ticks = 0;
        double posl = CpuSeconds(() =>
        {
            while (ticks < RoundTicks)
            {
                var solver = set.Create(0, Rng.Derive(seed, ticks));
                while (solver.Status == SolverStatus.Running && ticks + solver.Ticks < RoundTicks)
                    solver.Run(SliceTicks);
                (iterations, ticks) = (iterations + solver.Iterations, ticks + solver.Ticks);
            }
        });
        return new Rates(iterations / CpuSeconds(() => direct.Run(iterations)), iterations / posl);
    }

    private static double CpuSeconds(Action work)
    {
        var before = Environment.CpuUsage.TotalTime;
        work();
        return (Environment.CpuUsage.TotalTime - before).TotalSeconds;
    }

    private static IProblem RandomFormula(int variables, int clauses)
    {
        var (rng, builder) = (new Rng(1), new FormulaBuilder());
        int Literal() => (1 + rng.Below(variables)) * (rng.Coin() ? 1 : -1);
        for (int clause = 0; clause < clauses; clause++)
            builder.Add(Literal(), Literal(), Literal());
        return BuiltInProblems.Cnf(builder.Build(variables));
    }

    private sealed record Case(string Problem, string Modules, Func<IProblem, DirectSearch> Direct);

    private sealed record Rates(double Direct, double Posl)
    {
        public double Ratio => Posl / Direct;
    }
}
