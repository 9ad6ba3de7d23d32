namespace ActorSat.Solver.Checking;

/// <summary>
/// Neighbouring lemmas have about half of their literals in common, as the solver learned them under the same decisions. So the
/// backward pass assumes those first, one at a time, and keeps what they imply for the next lemma. It is the trail reuse of
/// van der Tak, Ramos and Heule (Reusing the Assignment Trail in CDCL Solvers), in a checker.
/// Invariant: each reason above the root is active, and during a check each assumption negates a literal of the lemma.
/// </summary>
internal sealed class KeptAssumptions(CheckerState state, ProofHistory history, CoreMarks marks)
{
    // Literals are ordered by how many of so many next lemmas have them. Those are sought among so many.
    private const int LemmasAhead = 2, Window = 8;

    private readonly ProofClauses clauses = state.Clauses;
    private readonly ProofTrail trail = state.Trail;
    private readonly CoreFirstPropagator propagator = state.Propagator;

    // Each lemma's literal that is assumed to be false, and where on the trail.
    private readonly List<(int Literal, int Start)> levels = [];
    private readonly List<int> order = [];

    // For each literal of the lemma, 1 more than the number of next lemmas in a row that have it.
    private readonly byte[] runs = new byte[2 * state.Trail.Variables + 2];

    // Of the trail, up to the end of the last level.
    private int length;

    /// <summary>The length of the trail without assumptions.</summary>
    public int Root { get; private set; } = -1;

    /// <summary>To be called for each lemma before it is detached.</summary>
    public void Pass(in Lemma lemma)
    {
        if (lemma.TrailBefore != Root)
        {
            Root = lemma.TrailBefore;
            Clear();
        }
        foreach (int literal in levels.Count > 0 ? clauses.LiteralsOf(lemma.Clause) : [])
        {
            if (trail.IsTrue(literal) && trail.AssignmentOf(literal).Reason == lemma.Clause)
                UndoFrom(trail.AssignmentOf(literal).Position);
        }
    }

    public void Clear()
    {
        levels.Clear();
        propagator.Backtrack(Root);
    }

    /// <summary>Falsifies the literals that a lemma has in common with the next. Returns a conflict, if any.</summary>
    public uint Assume(int index)
    {
        UndoFrom(propagator.TakeUnsettled());
        Order(index);
        foreach (int literal in order)
        {
            if (trail.IsTrue(literal))
                break;
            if (trail.IsFalse(literal))
                continue;
            levels.Add((literal, trail.Count));
            trail.Assign(literal ^ 1, ProofClauses.None);
            if (propagator.PropagateRecent() is not ProofClauses.None and var conflict)
            {
                length = levels[^1].Start;
                levels.RemoveAt(levels.Count - 1);
                return conflict;
            }
        }
        length = trail.Count;
        return ProofClauses.None;
    }

    /// <summary>Takes back the rest of a lemma's check.</summary>
    public void EndCheck() => propagator.Backtrack(length, Root);

    /// <summary>Also gives up the first assumption that the lemma lacks, and all after it.</summary>
    private void Order(int index)
    {
        var literals = clauses.LiteralsOf(history[index].Clause);
        foreach (int literal in literals)
            runs[literal] = 1;
        int kept = 0, longest = 1;
        while (kept < levels.Count && runs[levels[kept].Literal] > 0)
            kept++;
        Keep(kept);
        for (int next = index - 1; next >= Math.Max(index - Window, 0) && longest <= LemmasAhead; next--)
        {
            // The very next lemma is likely to be marked by this one.
            if (next < index - 1 && marks.LastUse(history.NumberOf(next)) == 0)
                continue;
            foreach (int literal in clauses.LiteralsOf(history[next].Clause))
                runs[literal] += (byte)(runs[literal] == longest ? 1 : 0);
            longest++;
        }
        order.Clear();
        for (; longest > 1; longest--)
        {
            foreach (int literal in literals)
            {
                if (runs[literal] == longest)
                    order.Add(literal);
            }
        }
        foreach (int literal in literals)
            runs[literal] = 0;
    }

    private void UndoFrom(int position)
    {
        if (position < Root || position >= trail.Count)
            return;
        int level = levels.Count - 1;
        while (levels[level].Start > position)
            level--;
        Keep(level);
    }

    private void Keep(int count)
    {
        if (count == levels.Count)
            return;
        propagator.Backtrack(levels[count].Start, Root);
        levels.RemoveRange(count, levels.Count - count);
    }
}
