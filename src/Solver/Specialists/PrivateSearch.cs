using ActorSat.Solver.Core;
using ActorSat.Solver.Formulas;
using ActorSat.Solver.Specialists.Proving;

namespace ActorSat.Solver.Specialists;

/// <summary>Runs an engine that shares nothing on the clauses and some more, which may have new variables.</summary>
internal static class PrivateSearch
{
    /// <summary>More ticks than any search will take.</summary>
    public const long Endless = long.MaxValue / 2;

    /// <summary>Null if there is no answer within so many ticks. A list, if given, gets the engine's proof steps.</summary>
    public static Solution? Run(ClauseSet set, Rows more, Meter meter, long ticks, List<int>? steps = null)
    {
        var builder = new FormulaBuilder();
        Append(builder, set.Clauses, meter);
        Append(builder, more, meter);
        using var engine = steps is null
            ? new Engine(builder.Build(), new EngineOptions())
            : new WorkerEngine(builder.Build(), new EngineOptions(), logProof: true);
        while (engine.Answer == Answer.Unknown)
        {
            long before = engine.Ticks;
            if (before > ticks || steps?.Count > SpecialistProof.MostWords / 2)
                return null;
            engine.Run(Meter.SliceTicks);
            steps?.AddRange(((WorkerEngine)engine).TakeProof());
            meter.Spend(engine.Ticks - before);
        }
        return engine.Answer == Answer.Satisfiable ? new Solution(engine.Model()[1..(set.VariableCount + 1)]) : Solution.None;
    }

    private static void Append(FormulaBuilder builder, Rows clauses, Meter meter)
    {
        for (int clause = 0; clause < clauses.Count; clause++)
        {
            meter.Spend(1 + clauses[clause].Length);
            foreach (int literal in clauses[clause])
                builder.Append(Lit.ToSigned(literal));
            builder.Append(0);
        }
    }
}
