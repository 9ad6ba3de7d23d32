using ActorSat.Solver.Core;

namespace ActorSat.Solver.Search;

/// <summary>
/// Chooses the variable on which to split the assumptions' cube. It tries both values of the most active ones, weighs the
/// clauses that each shortens, and takes the largest product. A value that fails is a conflict like any other.
/// See Heule and van Maaren: Look-Ahead Based SAT Solvers.
/// </summary>
internal sealed class Lookahead(SolverState state, VariableOrder order, Assumptions assumptions)
{
    private const int LeastCandidates = 4, MostCandidates = 2000;

    // A clause that is left with two literals weighs 1, and a quarter as much for each one more.
    private const int LongestWeighed = 8;
    private const double ImpliedWeight = 0.1;

    private readonly Assignment assignment = state.Assignment;

    // By their outside names, since simplification may come between two calls. The weights may then be off, which is harmless.
    private readonly Stack<int> candidates = [];
    private readonly List<(int Literal, double Score)> scored = [];
    private float[] weights = [];
    private long budget;
    private bool prepared;

    /// <summary>Whether search must stop, to choose or to have the choice taken.</summary>
    public bool Asked { get; private set; }

    /// <summary>An outside literal of a shared variable, or 0 if there is none to choose.</summary>
    public int? Choice { get; private set; }

    /// <summary>What the latest choice has taken.</summary>
    public long Ticks { get; private set; }

    /// <param name="ticks">About how long it may try candidates.</param>
    public void Ask(long ticks) => (Asked, budget) = (true, Asked ? budget : ticks);

    public void Reset()
    {
        (Asked, Choice, prepared) = (false, null, false);
        candidates.Clear();
        scored.Clear();
    }

    /// <summary>All assumptions must hold, and be propagated. False at a conflict: learn from it, and call again.</summary>
    public bool Choose()
    {
        long start = state.Clock.Ticks;
        order.Backtrack(assumptions.Level);
        if (!prepared)
        {
            FindCandidates();
            Weigh();
            (prepared, Ticks, budget) = (true, 0, budget + state.Clock.Ticks - start);
        }
        bool chosen = TryCandidates(start + budget - Ticks);
        Ticks += state.Clock.Ticks - start;
        if (chosen)
            Choice = scored.Where(each => IsOpen(each.Literal)).DefaultIfEmpty().MaxBy(each => each.Score).Literal;
        return chosen;
    }

    private bool TryCandidates(long end)
    {
        while ((scored.Count < LeastCandidates || state.Clock.Ticks < end) && candidates.TryPop(out int name))
        {
            if (!IsOpen(name))
                continue;
            if (Probe(name) is not double positive || Probe(-name) is not double negative)
                return false;
            // The less constrained half is the likelier to hold a model.
            scored.Add((positive <= negative ? name : -name, positive * negative));
        }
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

    /// <summary>For each literal, weighs the open irredundant clauses that it would shorten.</summary>
    private void Weigh()
    {
        Array.Resize(ref weights, 2 * state.Variables.Count);
        Array.Clear(weights);
        var arena = state.Arena;
        for (int reference = 0; reference < arena.End; reference = arena.Next(reference))
        {
            var clause = arena[reference];
            state.Clock.Ticks += 1 + (clause.IsRedundant ? 0 : clause.Size >> 2);
            if (clause.IsRedundant || OpenLiterals(clause) is not (>= 3 and <= LongestWeighed and var open))
                continue;
            foreach (int literal in clause)
                weights[Lit.Not(literal)] += 1f / (1 << (2 * (open - 3)));
        }
    }

    /// <summary>0 for a clause that is true.</summary>
    private int OpenLiterals(Clause clause)
    {
        int open = 0;
        foreach (int literal in clause)
        {
            if (assignment[literal] > 0)
                return 0;
            open += assignment[literal] + 1;
        }
        return open;
    }

    /// <summary>The weight of all that a literal implies. Null at a conflict, which is left as it is.</summary>
    private double? Probe(int name)
    {
        int first = assignment.Count;
        assignment.Decide(state.Names.Inside(name));
        if (!state.Propagator.Propagate())
            return null;
        double weight = 0;
        foreach (int literal in assignment.Trail.Span[first..assignment.Count])
            weight += ImpliedWeight + (literal < weights.Length ? weights[literal] : 0);
        assignment.Undo(assignment.Level - 1);
        return weight;
    }
}
