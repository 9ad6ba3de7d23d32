using System.Runtime.CompilerServices;
using ActorSat.Solver.Memory;

namespace ActorSat.Solver.Core;

/// <summary>
/// Clauses end to end in one block of words; a clause's reference is its offset. The first word of a clause is
/// its size, and the words that a shortened clause gave up are negative, so the block can be walked from 0.
/// </summary>
internal sealed unsafe class ClauseArena(NativeHeap heap)
{
    private const int Gap = -1;

    private NativeArray<int> words;

    /// <summary>The reference that the next clause will get.</summary>
    public int End { get; private set; }

    public NativeArray<int> Words => words;

    public Clause this[int reference]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            Invariant.InBounds(reference, End);
            return new(words.Pointer + (uint)reference);
        }
    }

    /// <summary>The reference after this one, or <see cref="End"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Next(int reference)
    {
        int next = reference + Clause.HeaderWords + words[reference];
        while (next < End && words[next] == Gap)
            next++;
        return next;
    }

    /// <summary>Appends a clause. The literals must not lie in the arena.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(ReadOnlySpan<int> literals, ClauseTraits traits, int glue)
    {
        int reference = Extend(Clause.HeaderWords + literals.Length);
        var clause = this[reference];
        clause.Size = literals.Length;
        clause.Traits = traits;
        clause.Glue = (byte)Math.Min(glue, Clause.MaxGlue);
        clause.Life = Clause.FullLife;
        clause.Source = 0;
        clause.SearchStart = 2;
        int* target = clause.FirstLiteral;
        foreach (int literal in literals)
            *target++ = literal;
        return reference;
    }

    /// <summary>Overwrites a clause with no more literals than it has.</summary>
    public void Rewrite(int reference, ReadOnlySpan<int> literals)
    {
        var clause = this[reference];
        literals.CopyTo(clause.Literals);
        clause.Literals[literals.Length..].Fill(Gap);
        clause.Size = literals.Length;
        clause.SearchStart = 2;
    }

    /// <summary>Copies a clause to a lower reference, and returns the reference just past the copy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int MoveDown(int from, int to)
    {
        int length = Clause.HeaderWords + words[from];
        if (from != to)
        {
            for (int i = 0; i < length; i++)
                words[to + i] = words[from + i];
        }
        return to + length;
    }

    /// <summary>Appends a copy of another arena's clause.</summary>
    public void CopyFrom(ClauseArena source, int reference)
    {
        int length = Clause.HeaderWords + source.words[reference];
        int copy = Extend(length);
        source.words.Span.Slice(reference, length).CopyTo(words.Span[copy..]);
    }

    /// <summary>Drops everything from a reference on.</summary>
    public void Truncate(int end) => End = end;

    /// <summary>Gives unused memory back to the system.</summary>
    public void Trim() => words.ResizeUninitialized(heap, End);

    public void Free()
    {
        words.Free(heap);
        End = 0;
    }

    /// <summary>Makes room for so many words in all, and as many again.</summary>
    public void Reserve(long needed)
    {
        if (needed > int.MaxValue)
            throw new InsufficientMemoryException("A worker's clauses outgrew their limit of 8 GB.");
        words.ResizeUninitialized(heap, (int)Math.Min(2 * needed, int.MaxValue));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Extend(int length)
    {
        long needed = (long)End + length;
        if (needed > words.Length)
            Reserve(needed);
        End = (int)needed;
        return End - length;
    }
}
