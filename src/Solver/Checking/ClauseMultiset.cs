namespace ActorSat.Solver.Checking;

/// <summary>
/// Finds live clauses by their literals, in any order, and counts their copies. Parallel solvers log many copies of
/// a clause, and only the first is stored and watched. Usage: <see cref="Begin"/>, <see cref="Include"/> each
/// literal, then <see cref="Find"/>; the other members act on that clause.
/// </summary>
internal sealed class ClauseMultiset(ProofClauses clauses)
{
    private const int MostSlots = 1 << 30;

    // Linear probing, at most half full. Copies cannot overflow in 64 bits.
    private Entry[] table = new Entry[64];
    private int count;
    private int slot;

    private long[] stamps = [];
    private long stamp;
    private int[] literals = new int[16];
    private int size;
    private uint hash;

    /// <summary>The literals in the order given, without repeats.</summary>
    public ReadOnlySpan<int> Literals => literals.AsSpan(0, size);

    public bool IsTautology { get; private set; }

    public void Begin() => (stamp, size, hash, IsTautology) = (stamp + 1, 0, 0, false);

    public void Include(int literal)
    {
        if ((literal | 1) >= stamps.Length)
            Array.Resize(ref stamps, (int)Math.Min(literal * 3L / 2 + 64, Array.MaxLength));
        if (stamps[literal] == stamp)
            return;
        stamps[literal] = stamp;
        IsTautology |= stamps[literal ^ 1] == stamp;
        if (size == literals.Length)
            Array.Resize(ref literals, 2 * size);
        literals[size++] = literal;
        ulong mixed = (ulong)literal * 0x9E3779B97F4A7C15;
        hash += (uint)(((mixed ^ (mixed >> 32)) * 0xD6E8FEB86659FD93) >> 32);
    }

    /// <summary>The stored clause with these literals, or <see cref="ProofClauses.None"/>.</summary>
    public uint Find()
    {
        for (slot = HomeOf(hash); table[slot].Clause != ProofClauses.None; slot = After(slot))
        {
            if (table[slot].Hash == hash && Matches(table[slot].Clause))
                break;
        }
        return table[slot].Clause;
    }

    /// <summary>Stores the clause that was not found.</summary>
    public uint AddFirstCopy()
    {
        uint clause = clauses.Add(Literals);
        table[slot] = new Entry(hash, clause, Copies: 1);
        if (++count > table.Length / 2)
            Grow();
        return clause;
    }

    public void AddCopy() => table[slot].Copies++;

    /// <summary>Removes one copy of the clause that was found. True if it was the last.</summary>
    public bool RemoveCopy()
    {
        if (--table[slot].Copies > 0)
            return false;
        // Close the gap, or later entries of the same run could no longer be found.
        int gap = slot;
        for (int later = After(gap); table[later].Clause != ProofClauses.None; later = After(later))
        {
            if (Distance(HomeOf(table[later].Hash), later) >= Distance(gap, later))
                (table[gap], gap) = (table[later], later);
        }
        table[gap] = default;
        count--;
        return true;
    }

    private bool Matches(uint clause)
    {
        var stored = clauses.LiteralsOf(clause);
        foreach (int literal in stored)
        {
            if (stamps[literal] != stamp)
                return false;
        }
        return stored.Length == size;
    }

    private void Grow()
    {
        if (table.Length == MostSlots)
            throw new InsufficientMemoryException();
        var old = table;
        table = new Entry[2 * old.Length];
        foreach (var entry in old)
        {
            if (entry.Clause == ProofClauses.None)
                continue;
            int free = HomeOf(entry.Hash);
            while (table[free].Clause != ProofClauses.None)
                free = After(free);
            table[free] = entry;
        }
    }

    private int HomeOf(uint key) => (int)key & (table.Length - 1);

    private int After(int index) => (index + 1) & (table.Length - 1);

    private int Distance(int from, int to) => (to - from) & (table.Length - 1);

    private record struct Entry(uint Hash, uint Clause, long Copies);
}
