namespace ActorSat.Solver.Core;

/// <summary>
/// Adds and removes clauses, and keeps the proof in step. Binary clauses always count as irredundant: they are cheap
/// to keep, and whatever was learned or imported follows from the formula.
/// </summary>
internal sealed class ClauseDatabase(SolverState state)
{
    private readonly ClauseArena arena = state.Arena;

    /// <summary>The lowest reference that may be garbage.</summary>
    public int FirstGarbage { get; set; } = int.MaxValue;

    /// <summary>No clause below this reference is redundant, unless it is garbage.</summary>
    public int FirstRedundant { get; set; }

    /// <summary>
    /// Set once other workers hold the formula. A watch has no room to say whether a binary clause is one of theirs,
    /// so from then on none is deleted from the proof.
    /// </summary>
    public bool BinariesPinned { get; set; }

    public RecentBinaries Recent { get; } = new(state.Heap);

    /// <summary>
    /// Logs, offers and watches a redundant clause of two or more literals. Returns it as its first literal's reason.
    /// </summary>
    public int Learn(ReadOnlySpan<int> literals, int glue)
    {
        state.Proof.Add(literals);
        bool exported = state.Exports.Offer(literals, Math.Max(glue, 1));
        return Watch(literals, exported ? ClauseTraits.Redundant | ClauseTraits.Pinned : ClauseTraits.Redundant, glue);
    }

    /// <summary>
    /// Stores a clause that the proof already has, watching its first two literals. Returns it as the first one's
    /// reason.
    /// </summary>
    public int Watch(ReadOnlySpan<int> literals, ClauseTraits traits, int glue)
    {
        if (literals.Length == 2)
        {
            state.Watches.AddBinary(literals[0], literals[1]);
            if (BinariesPinned)
                Recent.Add(state.Names.Outside(literals[0]), state.Names.Outside(literals[1]));
            return Reason.Binary(literals[1]);
        }
        int reference = arena.Add(literals, traits, glue);
        state.Watches.AddLong(arena[reference], reference);
        return reference;
    }

    /// <summary>Binary clauses are never forgotten, so a repeat is worth a short look. It may miss one.</summary>
    public bool HasBinary(int first, int second)
    {
        var list = state.Watches.BinariesOf(first);
        if (list.Length > state.Watches.BinariesOf(second).Length)
        {
            list = state.Watches.BinariesOf(second);
            second = first;
        }
        list = list[..Math.Min(list.Length, 256)];
        state.Clock.Ticks += list.Length >> 3;
        foreach (var watch in list)
        {
            if (watch.Blocker == second)
                return true;
        }
        return false;
    }

    /// <summary>Marks a clause as garbage. It turns redundant too: nothing else may be removed on its strength.</summary>
    public void Delete(int reference)
    {
        var clause = arena[reference];
        if (!clause.IsRedundant)
            Touch(clause.Literals, VariableTraits.ToEliminate);
        clause.Traits |= ClauseTraits.Garbage | ClauseTraits.Redundant;
        FirstGarbage = Math.Min(FirstGarbage, reference);
    }

    /// <summary>Replaces a watched clause by two or more of its literals, the first two watched. Returns a reason.</summary>
    public int Replace(int reference, ReadOnlySpan<int> literals)
    {
        var clause = arena[reference];
        var (redundant, glue, life) = (clause.IsRedundant, Math.Min(clause.Glue, literals.Length - 1), clause.Life);
        Delete(reference);
        if (!redundant || literals.Length == 2)
            Touch(literals, VariableTraits.Touched);
        int added = Learn(literals, redundant ? glue : literals.Length - 1);
        if (!Reason.IsLong(added))
            return added;
        arena[added].Life = life;
        if (!redundant)
            arena[added].Traits &= ~ClauseTraits.Redundant;
        return added;
    }

    /// <summary>Replaces the literals of an unwatched clause by two or more that follow by reverse unit propagation.</summary>
    public void Rewrite(int reference, ReadOnlySpan<int> literals)
    {
        var clause = arena[reference];
        state.Proof.Add(literals);
        LogDeletion(clause);
        clause.Traits &= ~ClauseTraits.Pinned;
        if (!clause.IsRedundant || literals.Length == 2)
            Touch(literals, VariableTraits.Touched);
        arena.Rewrite(reference, literals);
    }

    public void LogDeletion(Clause clause)
    {
        if (!clause.Has(ClauseTraits.Pinned) && !(BinariesPinned && clause.Size == 2))
            state.Proof.Delete(clause.Literals);
    }

    public void LogBinaryDeletion(int first, int second)
    {
        if (!BinariesPinned)
            state.Proof.Delete(first, second);
    }

    public void Touch(ReadOnlySpan<int> literals, VariableTraits traits)
    {
        foreach (int literal in literals)
            state.Variables.Set(Lit.Var(literal), traits);
    }
}
