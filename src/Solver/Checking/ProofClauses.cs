using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ActorSat.Solver.Checking;

/// <summary>What precedes a clause's literals in <see cref="ProofClauses"/>.</summary>
internal struct ProofClause
{
    public int Size;

    /// <summary>Its place among the formula's clauses and then the lemmas, from 1.</summary>
    public int Number;

    /// <summary>Where the last search for a new watch stopped, so that long clauses are not scanned again and again.</summary>
    public int SearchFrom;

    /// <summary>Whether the clause is part of the formula at the current step. A tautology never is.</summary>
    public bool IsActive;

    /// <summary>Whether the refutation depends on the clause, or is likely to.</summary>
    public bool IsCore;
}

/// <summary>
/// Every clause of the formula and the proof, in one block that only grows. A handle counts 8-byte units and is
/// even, which reaches 32 GiB and leaves watches a spare bit. Adding a clause invalidates pointers, not handles.
/// </summary>
internal sealed unsafe class ProofClauses : IDisposable
{
    public const uint None = 0;

    private const long MostUnits = uint.MaxValue;

    private long* units;
    private long capacity;
    private long used = 2;

    public ProofClause* this[uint handle]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            Debug.Assert(handle != None && handle < used && handle % 2 == 0);
            return (ProofClause*)(units + handle);
        }
    }

    public Span<int> LiteralsOf(uint handle) => new(this[handle] + 1, this[handle]->Size);

    /// <summary>What handles count from.</summary>
    public long* Units => units;

    public long Bytes => used * sizeof(long);

    public uint Add(ReadOnlySpan<int> literals)
    {
        long bytes = sizeof(ProofClause) + (long)literals.Length * sizeof(int);
        long needed = used + (bytes + 15) / 16 * 2;
        if (needed > capacity)
            Reserve(needed);
        uint handle = (uint)used;
        used = needed;
        *this[handle] = new ProofClause { Size = literals.Length, SearchFrom = 2 };
        literals.CopyTo(LiteralsOf(handle));
        return handle;
    }

    /// <summary>The same clauses under the same handles.</summary>
    public ProofClauses Copy()
    {
        var copy = new ProofClauses { used = used };
        copy.Reserve(used);
        NativeMemory.Copy(units, copy.units, (nuint)Bytes);
        return copy;
    }

    public void Dispose()
    {
        NativeMemory.Free(units);
        units = null;
    }

    private void Reserve(long needed)
    {
        if (needed > MostUnits)
            throw new InsufficientMemoryException();
        long larger = Math.Clamp(capacity * 3 / 2 + 512, needed, MostUnits);
        units = (long*)NativeMemory.Realloc(units, checked((nuint)(larger * sizeof(long))));
        capacity = larger;
    }
}
