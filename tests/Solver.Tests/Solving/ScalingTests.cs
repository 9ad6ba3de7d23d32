using ActorSat.Solver.Formulas;
using ActorSat.Solver.Numerics;

namespace ActorSat.Solver.Tests.Solving;

/// <summary>Shapes that invite quadratic work. Ticks, unlike seconds, do not depend on the machine's load.</summary>
public sealed class ScalingTests
{
    private const int Small = 20_000;
    private const int Growth = 4;
    private const long Slice = 50_000;
    private const int Holes = 11;

    [Theory]
    [InlineData("one huge clause")]
    [InlineData("one very frequent variable")]
    [InlineData("one huge gate")]
    [InlineData("one long chain")]
    public void Slices_stay_short_and_work_grows_near_linearly(string shape)
    {
        var small = Work(Build(shape, Small));
        var large = Work(Build(shape, Growth * Small));

        // Quadratic work would grow 16-fold.
        Assert.InRange(large.Total, small.Total, 2 * Growth * small.Total);

        // One step may pass a few times over the huge clause or list, but no technique may run whole in one slice.
        Assert.InRange(large.LongestSlice, Slice, Slice + 8 * Growth * Small);
    }

    [Fact]
    public void No_pass_over_the_variables_runs_whole_in_one_slice()
    {
        const int Variables = 400_000;
        var builder = new FormulaBuilder();
        AddPigeons(builder, first: 1);
        for (int variable = 1000; variable < Variables; variable += 3)
            builder.Add(variable, variable + 1, -variable - 2);

        // Renumbering takes one table at a time, at a tick for four variables.
        Assert.InRange(Work(builder.Build()).LongestSlice, Slice, Slice + Variables / 4 + 1);
    }

    /// <summary>Loads, simplifies, and searches on through rounds of every technique.</summary>
    private static (long Total, long LongestSlice) Work(Formula formula)
    {
        var options = new EngineOptions { Lucky = false, LeastEffort = 100_000, ProbeInterval = 20, EliminateInterval = 30 };
        using var engine = new PresolveEngine(formula, options, logProof: false);
        long longest = 0;
        RunTo(conflicts: 0);
        engine.BeginSimplification((_, _) => { });
        RunTo(conflicts: 100);
        return (engine.Ticks, longest);

        void RunTo(long conflicts)
        {
            while (engine.Busy || engine.Counters.Conflicts < conflicts)
            {
                long before = engine.Ticks;
                Assert.Equal(Answer.Unknown, engine.Run(Slice, conflicts));
                longest = Math.Max(longest, engine.Ticks - before);
            }
        }
    }

    private static Formula Build(string shape, int size)
    {
        var random = new Rng(1);
        var builder = new FormulaBuilder();
        int hub = size + 1;
        int Any() => (1 + random.Below(size)) * (random.Coin() ? 1 : -1);
        for (int variable = 1; variable <= size; variable++)
        {
            builder.Add(-variable, Any(), Any());
            builder.Add(variable, Any(), Any());
            if (shape == "one very frequent variable")
                builder.Add(random.Coin() ? hub : -hub, variable, Any());
            else if (shape == "one huge gate")
                builder.Add(hub, -variable);
            else if (shape == "one long chain")
                builder.Add(-variable - hub, variable + hub + 1);
        }
        if (shape is "one huge clause" or "one huge gate")
            builder.Add([-hub, .. Enumerable.Range(1, size)]);
        if (shape == "one huge clause")
            builder.Add(hub);
        AddPigeons(builder, first: shape == "one long chain" ? 2 * hub + 1 : hub + 1);
        return builder.Build();
    }

    /// <summary>A hard part, which keeps the engine from finding an answer.</summary>
    private static void AddPigeons(FormulaBuilder builder, int first)
    {
        for (int pigeon = 0; pigeon <= Holes; pigeon++)
        {
            builder.Add([.. Enumerable.Range(first + pigeon * Holes, Holes)]);
            for (int seat = 0; seat < pigeon * Holes; seat++)
                builder.Add(-first - seat, -first - pigeon * Holes - seat % Holes);
        }
    }
}
