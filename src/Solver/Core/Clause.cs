using System.Runtime.CompilerServices;
using ActorSat.Solver.Memory;

namespace ActorSat.Solver.Core;

[Flags]
internal enum ClauseTraits : byte
{
    None = 0,

    /// <summary>Follows from the irredundant clauses, so it may be dropped at any time.</summary>
    Redundant = 1,

    /// <summary>To be collected. Until then it stays in the proof and may still propagate.</summary>
    Garbage = 2,

    /// <summary>Other workers may rely on the proof's copy of it, so its deletion is never logged.</summary>
    Pinned = 4,

    /// <summary>Set during collection on the reasons of the current assignment.</summary>
    Reason = 8,

    Vivified = 16,

    /// <summary>Set during elimination on the clauses that define the variable.</summary>
    Gate = 32,
}

/// <summary>
/// A view of one clause in the arena: three header words, then the literals. Valid until the arena changes size.
/// </summary>
internal readonly unsafe struct Clause(int* words)
{
    public const int HeaderWords = 3;
    public const int MaxGlue = byte.MaxValue;

    /// <summary>The <see cref="Life"/> of a clause that was just learned or used.</summary>
    public const byte FullLife = 31;

    private readonly int* words = words;

    public ref int Size => ref words[0];

    public ref ClauseTraits Traits => ref ((ClauseTraits*)words)[4];

    /// <summary>How many decision levels the clause spanned, at best.</summary>
    public ref byte Glue => ref ((byte*)words)[5];

    /// <summary>Counts down at each reduction that finds the clause unused.</summary>
    public ref byte Life => ref ((byte*)words)[6];

    /// <summary>The sender's tag on an imported clause that no conflict has used yet, else 0.</summary>
    public ref byte Source => ref ((byte*)words)[7];

    /// <summary>Where the last search for a new watch ended; from 2 to <see cref="Size"/> - 1.</summary>
    public ref int SearchStart => ref words[2];

    public bool IsRedundant => Has(ClauseTraits.Redundant);

    public bool IsGarbage => Has(ClauseTraits.Garbage);

    public Span<int> Literals => new(words + HeaderWords, Size);

    public int* FirstLiteral => words + HeaderWords;

    public ref int this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            Invariant.InBounds(index, Size);
            return ref words[(nuint)(uint)index + HeaderWords];
        }
    }

    public bool Has(ClauseTraits traits) => (Traits & traits) != 0;

    public Span<int>.Enumerator GetEnumerator() => Literals.GetEnumerator();
}
