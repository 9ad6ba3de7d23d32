using ActorSat.Solver.Numerics;

namespace ActorSat.Solver.Sharing;

/// <summary>An immutable clause that follows from the job's formula, in the job's variable numbers.</summary>
internal sealed class SharedClause
{
    /// <summary>The glue of a fact: a unit, or one half of an equivalence. Facts reach every worker.</summary>
    public const int FactGlue = 0;

    private readonly int[] literals;

    public SharedClause(ReadOnlySpan<int> literals, int glue)
    {
        this.literals = literals.ToArray();
        Glue = glue;
        foreach (int literal in literals)
            Hash += HashOf(literal);
    }

    private SharedClause(SharedClause original) =>
        (literals, Glue, Hash, Relayed) = (original.literals, original.Glue, original.Hash, true);

    public ReadOnlySpan<int> Literals => literals;

    public int Size => literals.Length;

    /// <summary>The glue that it had for the worker that learned it.</summary>
    public int Glue { get; }

    /// <summary>The sum of its literals' hashes, so the same in any order.</summary>
    public ulong Hash { get; }

    public bool IsFact => Glue == FactGlue;

    /// <summary>Whether it came to this node from another, and so must not be offered to other nodes.</summary>
    public bool Relayed { get; }

    public SharedClause AsRelayed() => new(this);

    public static ulong HashOf(int literal) => Rng.Mix((uint)literal + 0x9E3779B97F4A7C15);
}
