using ActorSat.Solver.Core;
using ActorSat.Solver.Formulas;

namespace ActorSat.Solver.Specialists;

/// <summary>Runs an engine that shares nothing on the clauses and some more, which may have new variables.</summary>
internal static class PrivateSearch
{
    /// <summary>More ticks than any search will take.</summary>
    public const long Endless = long.MaxValue / 2;

    /// <summary>Null if there is no answer within so many ticks.</summary>
    public static Solution? Run(ClauseSet set, Rows more, Budget budget, long ticks)
    {
        var builder = new FormulaBuilder();
        Append(builder, set.Clauses, budget);
        Append(builder, more, budget);
        using var engine = Engine.Alone(builder.Build(), new EngineOptions(), logProof: false);
        while (engine.Answer == Answer.Unknown)
        {
            long before = engine.Ticks;
            if (before > ticks)
                return null;
            engine.Run(Budget.SliceTicks);
            budget.Spend(engine.Ticks - before);
        }
        return engine.Answer == Answer.Satisfiable ? new Solution(engine.Model()[1..(set.VariableCount + 1)]) : Solution.None;
    }

    private static void Append(FormulaBuilder builder, Rows clauses, Budget budget)
    {
        for (int clause = 0; clause < clauses.Count; clause++)
        {
            budget.Spend(1 + clauses[clause].Length);
            foreach (int literal in clauses[clause])
                builder.Append(Lit.IsNegated(literal) ? -Lit.Var(literal) - 1 : Lit.Var(literal) + 1);
            builder.Append(0);
        }
    }
}
