using ActorSat.Fuzzer;

namespace ActorSat.Solver.Tests.Solving;

public sealed class WholeEngineTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void All_techniques_together_fire_and_every_answer_is_right(int workers)
    {
        var campaign = new Campaign(Techniques.All, workers, formulas: 2500);
        Assert.All(TechniqueTests.Signs, sign => Assert.InRange(campaign.Total(sign.Count), 1, long.MaxValue));
        AssertSearchWasExercised(campaign, workers);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void Plain_search_simplifies_nothing_and_every_answer_is_right(int workers)
    {
        var campaign = new Campaign(Techniques.None, workers, formulas: 1000);
        Assert.All(TechniqueTests.Signs, sign => Assert.Equal(0, campaign.TotalInWorkers(sign.Count)));
        AssertSearchWasExercised(campaign, workers);
    }

    [Fact]
    public void Workers_adopt_each_others_revisions_and_every_answer_is_right() => Assert.InRange(
        new Campaign(Techniques.All, workers: 3, formulas: 400, revises: true).TotalInWorkers(counters => counters.Revisions),
        50, long.MaxValue);

    [Fact]
    public void Random_mixes_of_techniques_give_right_answers() => Assert.All(Enumerable.Range(0, 1000), seed =>
        Assert.Null(Scenario.Random(seed).Run(FormulaGenerator.Generate(seed, 60)).Fault));

    [Fact]
    public void The_same_seed_repeats_a_run_exactly() => Assert.All(Enumerable.Range(0, 50), seed =>
    {
        var scenario = new Scenario(seed, Techniques.All, Workers: 4);
        var clauses = FormulaGenerator.Generate(seed, 120);
        Assert.Equal(scenario.Run(clauses).Counters, scenario.Run(clauses).Counters);
    });

    [Fact]
    public void The_shrinker_keeps_only_what_the_fault_needs()
    {
        List<int[]> clauses = [[1, 2, 3], [4, -5], [-1, 6, 7], [2, 5], [-7]];
        var shrunk = Shrinker.Shrink(clauses, left => left.Exists(c => c.Contains(3)) && left.Exists(c => c.Contains(6)));
        Assert.Equal([[3], [6]], shrunk);
    }

    [Fact]
    public void Brute_force_tells_satisfiable_from_unsatisfiable()
    {
        Assert.True(BruteForce.IsSatisfiable([[1, 2], [-1, 2], [1, -2]]));
        Assert.False(BruteForce.IsSatisfiable([[1, 2], [-1, 2], [1, -2], [-1, -2]]));
        Assert.False(BruteForce.IsSatisfiable([[]]));
    }

    private static void AssertSearchWasExercised(Campaign campaign, int workers)
    {
        Assert.InRange(campaign.TotalInWorkers(counters => counters.Restarts), 50, long.MaxValue);
        Assert.InRange(campaign.TotalInWorkers(counters => counters.Reductions), 50, long.MaxValue);
        Assert.InRange(campaign.TotalInWorkers(counters => counters.Rephasings), 50, long.MaxValue);
        if (workers > 1)
            Assert.InRange(campaign.TotalInWorkers(counters => counters.Imported), 1000, long.MaxValue);
    }
}
