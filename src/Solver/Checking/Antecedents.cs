using System.Runtime.CompilerServices;

namespace ActorSat.Solver.Checking;

/// <summary>
/// Finds the clauses that a conflict rests on, and marks them as needed. If hints are wanted, it lists their numbers as LRAT
/// does: each clause is unit after those before it, and the last is false.
/// </summary>
internal sealed unsafe class Antecedents(ProofClauses clauses, ProofTrail trail, ProofCore core, CoreMarks marks, bool keepHints)
    : IDisposable
{
    private readonly Stack<int> chain = [];
    private RawList<int> hints;
    private int user;
    private int root;
    private int open;

    // An assignment with this stamp needs no more work, and one with the next is waiting for its reason.
    private long done;

    public int HintCount => hints.Count;

    /// <summary>Those of one lemma, given the count before it.</summary>
    public ReadOnlySpan<int> HintsFrom(int start)
    {
        var rest = new ReadOnlySpan<int>(hints.Items + start, hints.Count - start);
        return rest[..rest.IndexOf(0)];
    }

    /// <summary>The first <paramref name="units"/> assignments on the trail must have unit clauses as their reasons.</summary>
    public void BeginLemma(int number, int units) => (user, root) = (number, units);

    public void EndLemma() => Hint(0);

    /// <summary>Whether a later lemma needs the clause.</summary>
    public bool IsNeededLater(uint clause) => marks.LastUse(clauses[clause]->Number) > user;

    /// <summary>Opens the hints for the lemma's resolvent with a clause.</summary>
    public void BeginResolvent(uint candidate) => Hint(-clauses[candidate]->Number);

    /// <summary>Explains a conflict as far back as the false literals of the lemma and of the candidate, if any.</summary>
    /// <param name="conflict">All its literals are false, or all but one that the lemma or the candidate holds.</param>
    /// <param name="lemma">May be none.</param>
    /// <param name="candidate">May be none.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Explain(uint conflict, uint lemma, uint candidate)
    {
        done = trail.Stamp += ProofTrail.StampsPerAnalysis;
        Assume(lemma);
        Assume(candidate);
        Visit(conflict);
        for (int position = trail.Count - 1; open > 0; position--)
        {
            ref var assignment = ref trail.AssignmentOf(trail[position]);
            if (assignment.Seen != done + 1)
                continue;
            open--;
            Visit(assignment.Reason);
        }
        while (chain.TryPop(out int number))
            hints.Add(number);
    }

    public void Dispose() => hints.Free();

    private void Assume(uint clause)
    {
        if (clause == ProofClauses.None)
            return;
        foreach (int literal in clauses.LiteralsOf(clause))
        {
            if (trail.IsFalse(literal))
                trail.AssignmentOf(literal).Seen = done;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Visit(uint clause)
    {
        int number = Use(clause);
        if (keepHints)
            chain.Push(number);
        foreach (int literal in clauses.LiteralsOf(clause))
        {
            ref var assignment = ref trail.AssignmentOf(literal);
            if (assignment.Seen >= done || !trail.IsFalse(literal))
                continue;
            if (assignment.Position < root)
            {
                assignment.Seen = done;
                Hint(Use(assignment.Reason));
                continue;
            }
            assignment.Seen = done + 1;
            open++;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Use(uint clause)
    {
        int number = clauses[clause]->Number;
        marks.Use(clause, number, user);
        core.Add(clause);
        return number;
    }

    private void Hint(int number)
    {
        if (keepHints)
            hints.Add(number);
    }
}
