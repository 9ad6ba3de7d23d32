using ActorSat.Fuzzer;
using ActorSat.Solver.Core;

namespace ActorSat.Solver.Tests.Solving;

public sealed class WorkPartitionTests
{
    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 1)]
    [InlineData(3, 1)]
    [InlineData(8, 2)]
    public void Each_pass_deals_every_variable_evenly_and_each_worker_gets_it_in_turn(int workers, int hunters)
    {
        var team = Enumerable.Range(0, workers).Select(place => new WorkPartition(place, workers)).ToList();
        for (int variable = 1; variable < 20; variable++)
        {
            for (int pass = 0; pass < 5; pass++)
                Assert.Equal(hunters, team.Count(part => part.Include(-variable, pass)));
            Assert.All(team, part => Assert.Contains(Enumerable.Range(0, 4), pass => part.Include(variable, pass)));
        }
    }

    [Fact]
    public void An_engine_probes_only_its_part()
    {
        Assert.InRange(FailedLiterals(workers: 4), 1, FailedLiterals(workers: 1) / 2);

        static long FailedLiterals(int workers) => Enumerable.Range(0, 300).Sum(seed =>
        {
            var options = new EngineOptions { Techniques = Techniques.Probe, Lucky = false, FirstConflicts = 0 };
            var formula = FormulaGenerator.ToFormula(FormulaGenerator.Generate(seed, 90));
            using var presolve = new Presolve(formula, options, null);
            presolve.Engine.DivideWork(0, workers);
            if (presolve.SearchBriefly(() => true) == Answer.Unknown)
                presolve.Simplify(() => true);
            return presolve.Engine.Counters.FailedLiterals;
        });
    }
}
