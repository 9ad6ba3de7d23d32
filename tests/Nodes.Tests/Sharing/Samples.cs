using ActorSat.Solver.Formulas;
using ActorSat.Solver.Numerics;

namespace ActorSat.Nodes.Tests.Sharing;

internal static class Samples
{
    /// <summary>Settings under which a small formula reaches the workers, and they exchange clauses many times.</summary>
    public static readonly string[] Hurried =
    [
        "engine.first-conflicts=0", "engine.least-effort=1000", "engine.reduce-interval=50", "engine.probe-interval=100",
        "engine.eliminate-interval=150", "worker.slice-ticks=5000", "clock.round-ticks=10000", "clock.oscillation-ticks=40000",
        "specialists.enabled=off",
    ];

    /// <summary>Random 3-SAT. If planted, it is true under a hidden assignment; if not, at this ratio, under none.</summary>
    public static Formula Random(int variables, bool planted)
    {
        var random = new Rng(variables);
        var builder = new FormulaBuilder();
        while (builder.ClauseCount < variables * (planted ? 4.2 : 4.8))
        {
            int[] clause = [.. Enumerable.Range(0, 3).Select(_ => (1 + random.Below(variables)) * (random.Coin() ? 1 : -1))];
            int satisfied = clause.Count(literal => literal > 0 == (Rng.Mix((ulong)Math.Abs(literal)) % 2 == 0));
            if (!planted || satisfied is 1 or 2)
                builder.Add(clause);
        }
        return builder.Build(variables);
    }
}
