namespace ActorSat.Solver.Incremental;

/// <summary>A helper's copy of an incremental solver. All literals are in <see cref="CommonNumbers"/>.</summary>
internal sealed class Replica(IncrementalEngine engine)
{
    private readonly SavedClauses saved = new();
    private readonly List<int[]> unloaded = [];

    /// <summary>Null until the engine has an answer.</summary>
    public HelpersAnswer? Outcome => engine.Answer switch
    {
        Answer.Satisfiable => new HelpersAnswer(engine.Common.ToCommon(engine.Model()), []),
        Answer.Unsatisfiable => new HelpersAnswer(null, engine.Common.ToCommon(engine.FailedAssumptions)),
        _ => null,
    };

    /// <summary>Takes clauses for the next query. They cost no work until then.</summary>
    /// <param name="variables">How many there are by now.</param>
    /// <param name="clauses">Each is closed by 0.</param>
    public void Add(int variables, int[] clauses)
    {
        while (engine.Common.Count < variables)
            engine.NewVariable();
        unloaded.Add(clauses);
    }

    public void Ask(int[] assumptions)
    {
        unloaded.ForEach(clauses => engine.Ask(new Query(engine.Common.ToOwn(clauses), [], [], saved)));
        unloaded.Clear();
        engine.Ask(new Query([], engine.Common.ToOwn(assumptions), [], saved));
    }
}
