using System.Runtime.InteropServices;

namespace ActorSat.Solver.Checking;

/// <summary>The live clauses of an LRAT proof, by their numbers.</summary>
internal sealed class LratClauses
{
    // Most proofs number their lemmas without large gaps. Numbers beyond the array are in the dictionary.
    private readonly Dictionary<long, int[]> far = [];
    private int[]?[] near = new int[1024][];
    private long added;
    private long count;

    // Built when a RAT step asks, and dropped if none has for long.
    private Dictionary<int, HashSet<long>>? occurrences;
    private long addedWhenAsked;

    public int[]? this[long id] => (id < near.Length ? near[id] : null) ?? far.GetValueOrDefault(id);

    /// <summary>Replaces any clause of that number.</summary>
    public void Add(long id, int[] literals)
    {
        Remove(id);
        if (id >= near.Length && id < Math.Min(16 * added, Array.MaxLength / 2))
            Array.Resize(ref near, 2 * (int)id);
        if (id < near.Length)
            near[id] = literals;
        else
            far[id] = literals;
        (added, count) = (added + 1, count + 1);
        if (added - addedWhenAsked > 4 * count + 1024)
            occurrences = null;
        Index(id, literals);
    }

    public void Remove(long id)
    {
        if (this[id] is not { } literals)
            return;
        count--;
        if (!far.Remove(id))
            near[id] = null;
        for (int i = 0; i < literals.Length && occurrences is not null; i++)
            occurrences[literals[i]].Remove(id);
    }

    public IReadOnlyCollection<long> With(int literal)
    {
        addedWhenAsked = added;
        if (occurrences is null)
        {
            occurrences = [];
            for (int id = 0; id < near.Length; id++)
                Index(id, near[id] ?? []);
            foreach (var (id, literals) in far)
                Index(id, literals);
        }
        return occurrences.GetValueOrDefault(literal) ?? [];
    }

    private void Index(long id, int[] literals)
    {
        for (int i = 0; i < literals.Length && occurrences is not null; i++)
            (CollectionsMarshal.GetValueRefOrAddDefault(occurrences, literals[i], out _) ??= []).Add(id);
    }
}
