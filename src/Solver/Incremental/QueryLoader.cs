using ActorSat.Solver.Core;
using ActorSat.Solver.Search;

namespace ActorSat.Solver.Incremental;

/// <summary>
/// Takes a query into an engine that has searched and simplified before. An eliminated variable that the query names gets
/// its clauses back, and so do the eliminated variables in those (Fazekas, Biere and Scholl: Incremental Inprocessing).
/// </summary>
internal sealed class QueryLoader(SolverState state, SearchLoop search)
{
    private readonly VariableNames names = state.Names;
    private readonly HashSet<int> revived = [];

    public IEnumerable<Step> Load(Query query)
    {
        search.Order.Backtrack(0);
        search.Satisfied = false;
        int variables = state.Variables.Count;
        foreach (int[] literals in new[] { query.Clauses, query.Assumptions, query.Hints })
            Revive(literals);
        if (revived.Count > 0)
            yield return Step.Call(Restore());
        // The queue of focused search takes new variables in by itself.
        if (state.Variables.Count > variables && search.Order.Stable)
            search.Order.Use(stable: true);

        for (int start = 0, end; start < query.Clauses.Length; start = end + 1)
        {
            end = Array.IndexOf(query.Clauses, 0, start);
            Add(query.Clauses.AsSpan(start..end));
            if (state.Clock.SliceOver)
                yield return Step.Pause;
        }
        search.Assumptions.Replace(query.Assumptions);
        foreach (int hint in query.Hints)
        {
            if (names.Inside(hint) is >= 0 and int literal)
                search.Phases.Prefer(literal);
        }
        yield return Step.Call(state.Root.PropagateInSlices());
    }

    /// <summary>Gives an engine variable to each name that has none, because it is new or was eliminated.</summary>
    private void Revive(ReadOnlySpan<int> literals)
    {
        int variables = state.Variables.Count;
        foreach (int literal in literals)
        {
            if (literal == 0 || names.Inside(literal) != VariableNames.Eliminated)
                continue;
            int name = Math.Abs(literal);
            if (!names.TakeReservation(name))
                revived.Add(name);
            names.GiveNextVariable(name);
            variables++;
        }
        if (variables > state.Variables.Count)
            state.Resize(variables);
    }

    /// <summary>A saved clause names no variable that left before its witness did, so one pass from the oldest will do.</summary>
    private IEnumerable<Step> Restore()
    {
        var saved = state.Reconstruction.NewestFirst().ToList();
        state.Reconstruction = new Reconstruction();
        for (int i = saved.Count - 1; i >= 0; i--)
        {
            if (revived.Contains(Math.Abs(saved[i][0])))
            {
                Revive(saved[i]);
                Add(saved[i]);
            }
            else
            {
                saved[i].AsSpan().CopyTo(state.Reconstruction.Push(saved[i].Count));
            }
            if (state.Clock.Spend(1))
                yield return Step.Pause;
        }
        revived.Clear();
    }

    private void Add(ReadOnlySpan<int> clause)
    {
        state.Clock.Ticks += 1 + clause.Length;
        bool satisfied = false;
        state.Draft.Begin();
        foreach (int outside in clause)
        {
            int literal = names.Inside(outside);
            satisfied |= literal == VariableNames.True;
            if (literal >= 0)
                state.Draft.Add(literal);
        }
        if (!state.Draft.End() || satisfied)
            return;
        var literals = state.Draft.Literals;
        state.Clauses.Touch(literals, VariableTraits.Touched);
        if (literals.Length < 2)
            state.Root.AddUnitOrEmpty(literals);
        else
            state.Clauses.Watch(literals, ClauseTraits.None, 0);
    }
}
