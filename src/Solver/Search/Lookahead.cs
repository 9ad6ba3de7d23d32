using ActorSat.Solver.Core;

namespace ActorSat.Solver.Search;

/// <summary>
/// Chooses the variable on which to split the assumptions' cube. It tries both values of the most active ones, and takes that
/// with the largest product of what they cost to propagate, which counts the clauses that they touch. A value that fails is
/// a conflict like any other. See Heule and van Maaren: Look-Ahead Based SAT Solvers.
/// </summary>
internal sealed class Lookahead(SolverState state, VariableOrder order, Assumptions assumptions)
{
    private const int LeastCandidates = 4, MostCandidates = 2000;
    private static readonly long MostTicks = (long)Knob.Of("LATICKS", 200_000);
    private static readonly bool Learns = Knob.Of("FAILED", 1) > 0;

    private readonly Assignment assignment = state.Assignment;

    // By their outside names, since simplification may come between two calls.
    private readonly Stack<int> candidates = [];
    private readonly List<(int Literal, double Score)> scored = [];
    private long? end;

    /// <summary>Whether search must stop, to choose or to have the choice taken.</summary>
    public bool Asked { get; private set; }

    /// <summary>An outside literal of a shared variable, or 0 if there is none to choose.</summary>
    public int? Choice { get; private set; }

    public void Ask() => Asked = true;

    public void Reset()
    {
        (Asked, Choice, end) = (false, null, null);
        candidates.Clear();
        scored.Clear();
    }

    /// <summary>All assumptions must hold, and be propagated. False at a conflict: learn from it, and call again.</summary>
    public bool Choose()
    {
        order.Backtrack(assumptions.Level);
        if (end is null)
            FindCandidates();
        end ??= state.Clock.Ticks + MostTicks;
        while ((scored.Count < LeastCandidates || state.Clock.Ticks < end) && candidates.TryPop(out int name))
        {
            if (!IsOpen(name))
                continue;
            if (Probe(name) is not long positive || Probe(-name) is not long negative)
            {
                if (Learns)
                    return false;
                assignment.Undo(assignment.Level - 1);
                continue;
            }
            // The less constrained half is the likelier to hold a model.
            scored.Add((positive <= negative ? name : -name, (double)positive * negative));
        }
        Choice = scored.Where(each => IsOpen(each.Literal)).DefaultIfEmpty().MaxBy(each => each.Score).Literal;
        return true;
    }

    private bool IsOpen(int name) => state.Names.Inside(name) is >= 0 and int literal && assignment[literal] == 0;

    private void FindCandidates()
    {
        var least = new PriorityQueue<int, double>();
        state.Clock.Ticks += state.Variables.Count;
        for (int variable = 0; variable < state.Variables.Count; variable++)
        {
            int literal = Lit.Positive(variable), name = state.Names.Outside(literal);
            if (assignment[literal] != 0 || !state.Variables.IsActive(variable) || name > state.Names.SharedCount)
                continue;
            if (least.Count < MostCandidates)
                least.Enqueue(name, order.Priority(variable));
            else
                least.EnqueueDequeue(name, order.Priority(variable));
        }
        while (least.Count > 0)
            candidates.Push(least.Dequeue());
    }

    /// <summary>The ticks that a literal takes to propagate. Null at a conflict, which is left as it is.</summary>
    private long? Probe(int name)
    {
        long before = state.Clock.Ticks;
        assignment.Decide(state.Names.Inside(name));
        if (!state.Propagator.Propagate())
            return null;
        assignment.Undo(assignment.Level - 1);
        return state.Clock.Ticks - before;
    }
}
