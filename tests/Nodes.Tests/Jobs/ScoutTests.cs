using ActorSat.Fuzzer;
using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Jobs;
using ActorSat.Solver;
using ActorSat.Solver.Checking;
using ActorSat.Solver.Formulas;
using ActorSat.Solver.Simplification;

namespace ActorSat.Nodes.Tests.Jobs;

public class ScoutTests
{
    private static readonly Settings Defaults = SettingsReader.With("worker.slice-ticks = 100");

    [Fact]
    public void Its_answer_is_right_and_its_findings_follow_from_the_simplified_formula()
    {
        int findings = 0;
        for (int seed = 0; seed < 150; seed++)
        {
            var formula = FormulaGenerator.ToFormula(FormulaGenerator.Generate(seed, 100));
            using var scout = new Scout(formula, Defaults);
            Assert.True(SpinWait.SpinUntil(() => scout.Answered, TimeSpan.FromMinutes(1)));
            scout.Recall();
            Assert.Equal(AnswerTo(formula), scout.Engine.Answer);
            if (scout.Engine.Answer == Answer.Unsatisfiable)
                continue;

            Assert.True(ModelChecker.Check(formula, scout.Engine.Model()).Verified);
            if (Reduce(formula) is not { } reduction)
                continue;
            foreach (var clause in scout.Findings(reduction))
            {
                findings++;
                Assert.Equal(Answer.Unsatisfiable, AnswerTo(WithAllFalse(reduction.Formula, clause.Literals)));
            }
        }
        Assert.True(findings > 20, $"only {findings} findings were checked");
    }

    [Fact]
    public void It_can_be_recalled_from_a_hard_formula()
    {
        using var scout = new Scout(JobTestKit.Pigeons(20), Defaults);
        scout.Recall();
        Assert.False(scout.Answered);
    }

    private static Answer AnswerTo(Formula formula)
    {
        using var engine = Engine.Alone(formula, new EngineOptions(), logProof: false);
        return engine.Run(long.MaxValue / 2);
    }

    private static Reduction? Reduce(Formula formula)
    {
        using var preparation = new Preparation(formula, new EngineOptions { FirstConflicts = 0, Lucky = false }, proof: null);
        if (preparation.SearchBriefly(() => true) == Answer.Unknown)
            preparation.Simplify(() => true);
        return preparation.Reduction;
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
