using ActorSat.Fuzzer;
using ActorSat.Solver.Core;

namespace ActorSat.Solver.Tests.Solving;

/// <summary>Many seeded scenarios with the same techniques and workers, each of them verified.</summary>
internal sealed class Campaign
{
    // The smallest are within reach of brute force.
    private static readonly int[] Scales = [12, 20, 30, 60, 90];

    private readonly List<Outcome> outcomes = [];

    public Campaign(Techniques techniques, int workers, int formulas, bool revises = false)
    {
        long firstSeed = (10L * (int)techniques + workers) * 1_000_000;
        for (long seed = firstSeed; seed < firstSeed + formulas; seed++)
        {
            var scenario = new Scenario(seed, techniques, workers) { Revises = revises, Splits = revises && seed % 2 == 0 };
            var clauses = FormulaGenerator.Generate(seed, Scales[seed % Scales.Length] * (revises ? 3 : 1));
            outcomes.Add(scenario.Run(clauses));
            if (outcomes[^1].Fault is not null)
                Assert.Fail(FaultReport.Of(scenario, clauses));
        }
        Assert.InRange(outcomes.Count(outcome => outcome.Answer == Answer.Satisfiable), formulas / 5, formulas * 4 / 5);
    }

    public long Total(Func<Counters, long> counter) => outcomes.Sum(outcome => outcome.Counters.Sum(counter));

    /// <summary>Leaves out the engine that prepared the formula.</summary>
    public long TotalInWorkers(Func<Counters, long> counter) => outcomes.Sum(outcome => outcome.Counters.Skip(1).Sum(counter));
}
