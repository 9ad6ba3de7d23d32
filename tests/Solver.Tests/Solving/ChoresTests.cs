using ActorSat.Fuzzer;
using ActorSat.Solver.Core;

namespace ActorSat.Solver.Tests.Solving;

public sealed class ChoresTests
{
    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 1)]
    [InlineData(3, 1)]
    [InlineData(8, 2)]
    public void Each_pass_deals_every_variable_evenly_and_each_worker_gets_it_in_turn(int workers, int hunters)
    {
        var team = Enumerable.Range(0, workers).Select(place => new Chores(place, workers)).ToList();
        for (int variable = 1; variable < 20; variable++)
        {
            for (int pass = 0; pass < 5; pass++)
                Assert.Equal(hunters, team.Count(chores => chores.Include(-variable, pass)));
            Assert.All(team, chores => Assert.Contains(Enumerable.Range(0, 4), pass => chores.Include(variable, pass)));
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
            using var preparation = new Preparation(formula, options, null);
            preparation.Engine.ShareChores(0, workers);
            if (preparation.SearchBriefly(() => true) == Answer.Unknown)
                preparation.Simplify(() => true);
            return preparation.Engine.Counters.FailedLiterals;
        });
    }
}
