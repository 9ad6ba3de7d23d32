using ActorSat.Fuzzer;
using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Kinds.Sat;
using ActorSat.Solver;
using ActorSat.Solver.Checking;
using ActorSat.Solver.Formulas;
using ActorSat.Solver.Simplification;

namespace ActorSat.Nodes.Tests.Jobs;

public class BackgroundSearchTests
{
    private static readonly Settings Defaults = SettingsReader.With("worker.slice-ticks = 100");

    [Fact]
    public void Its_answer_is_right_and_its_findings_follow_from_the_simplified_formula()
    {
        int findings = 0;
        for (int seed = 0; seed < 150; seed++)
        {
            var formula = FormulaGenerator.ToFormula(FormulaGenerator.Generate(seed, 100));
            using var search = new BackgroundSearch(formula, Defaults);
            Assert.True(SpinWait.SpinUntil(() => search.Answered, TimeSpan.FromMinutes(1)));
            search.Stop();
            Assert.Equal(AnswerTo(formula), search.Engine.Answer);
            if (search.Engine.Answer == Answer.Unsatisfiable)
                continue;

            Assert.True(ModelChecker.Check(formula, search.Engine.Model()).Verified);
            if (Reduce(formula) is not { } simplified)
                continue;
            foreach (var clause in search.Learned(simplified))
            {
                findings++;
                Assert.Equal(Answer.Unsatisfiable, AnswerTo(WithAllFalse(simplified.Formula, clause.Literals)));
            }
        }
        Assert.True(findings > 20, $"only {findings} findings were checked");
    }

    [Fact]
    public void It_can_be_stopped_from_a_hard_formula()
    {
        using var search = new BackgroundSearch(JobTestKit.Pigeons(20), Defaults);
        search.Stop();
        Assert.False(search.Answered);
    }

    private static Answer AnswerTo(Formula formula)
    {
        using var engine = new Engine(formula, new EngineOptions());
        return engine.Run(long.MaxValue / 2);
    }

    private static SimplifiedFormula? Reduce(Formula formula)
    {
        using var presolve = new Presolve(formula, new EngineOptions { FirstConflicts = 0, Lucky = false }, proof: null);
        if (presolve.SearchBriefly(() => true) == Answer.Unknown)
            presolve.Simplify(() => true);
        return presolve.Simplified;
    }

    private static Formula WithAllFalse(Formula formula, ReadOnlySpan<int> literals)
    {
        var builder = new FormulaBuilder();
        foreach (var clause in formula)
            builder.Add(clause);
        foreach (int literal in literals)
            builder.Add(-literal);
        return builder.Build();
    }
}
