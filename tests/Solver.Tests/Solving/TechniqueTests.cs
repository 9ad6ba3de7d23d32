using ActorSat.Fuzzer;
using ActorSat.Solver.Core;

namespace ActorSat.Solver.Tests.Solving;

/// <summary>Each simplification by itself, so that no other can hide its faults or do its work.</summary>
public sealed class TechniqueTests
{
    /// <summary>The counters that show a technique at work. Gates have none: they only help elimination.</summary>
    internal static readonly (Techniques Technique, Func<Counters, long> Count)[] Signs =
    [
        (Techniques.Subsume, counters => counters.Subsumed),
        (Techniques.Subsume, counters => counters.Strengthened),
        (Techniques.Eliminate, counters => counters.Eliminated),
        (Techniques.Substitute, counters => counters.Substituted),
        (Techniques.Probe, counters => counters.FailedLiterals),
        (Techniques.Backbone, counters => counters.Backbones),
        (Techniques.Transitive, counters => counters.Transitive),
        (Techniques.Vivify, counters => counters.Vivified),
        (Techniques.Congruence, counters => counters.Congruent),
        (Techniques.Sweep, counters => counters.Swept),
        (Techniques.Factor, counters => counters.Invented),
        (Techniques.Compact, counters => counters.Compactions),
        (Techniques.Strengthen, counters => counters.StrengthenedOnTheFly),
    ];

    public static IEnumerable<object[]> EachAlone =>
        from technique in Enum.GetValues<Techniques>()
        where technique is not (Techniques.None or Techniques.All or Techniques.Gates or Techniques.Circuit or Techniques.Outputs)
        from workers in (int[])[1, 4]
        select new object[] { technique.ToString(), workers };

    [Theory]
    [MemberData(nameof(EachAlone))]
    public void Alone_it_fires_in_workers_and_every_answer_is_right(string name, int workers)
    {
        var technique = Enum.Parse<Techniques>(name);
        var campaign = new Campaign(technique, workers, formulas: 500);

        var signs = Array.FindAll(Signs, sign => sign.Technique == technique);
        Assert.NotEmpty(signs);
        Assert.All(signs, sign => Assert.InRange(campaign.TotalInWorkers(sign.Count), 1, long.MaxValue));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void Elimination_with_gates_gives_right_answers(int workers)
    {
        var campaign = new Campaign(Techniques.Eliminate | Techniques.Gates, workers, formulas: 500);
        Assert.InRange(campaign.TotalInWorkers(counters => counters.Eliminated), 1, long.MaxValue);
    }

    [Fact]
    public void Gates_let_elimination_remove_more_variables()
    {
        Assert.InRange(Eliminated(Techniques.Eliminate), 1, Eliminated(Techniques.Eliminate | Techniques.Gates) - 1);

        static long Eliminated(Techniques techniques) => Enumerable.Range(0, 200).Sum(seed =>
        {
            var options = new EngineOptions { Techniques = techniques, Lucky = false, FirstConflicts = 0 };
            var formula = FormulaGenerator.ToFormula(FormulaGenerator.Generate(seed, 90));
            using var presolve = new Presolve(formula, options, null);
            if (presolve.SearchBriefly(() => true) == Answer.Unknown)
                presolve.Simplify(() => true);
            return presolve.Engine.Counters.Eliminated;
        });
    }
}
