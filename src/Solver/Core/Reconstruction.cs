namespace ActorSat.Solver.Core;

/// <summary>
/// The clauses that left with an eliminated or substituted variable, in outside literals, each with a witness: a
/// literal that may be made true without harm to any clause that stayed. Replayed from last to first they turn a
/// model of the simplified formula into one of the original (Järvisalo, Heule, Biere: Inprocessing Rules).
/// </summary>
internal sealed class Reconstruction
{
    private const int LargestBlock = 1 << 18;

    // Each entry is its witness, its other literals, then its length; no entry spans two blocks.
    private readonly List<ArraySegment<int>> fullBlocks = [];
    private int[] block = new int[64];
    private int used;

    /// <summary>Adds an entry, for the caller to fill with the witness and then the other literals.</summary>
    public Span<int> Push(int length)
    {
        if (used + length + 1 > block.Length)
        {
            fullBlocks.Add(new(block, 0, used));
            block = GC.AllocateUninitializedArray<int>(Math.Max(length + 1, Math.Min(2 * block.Length, LargestBlock)));
            used = 0;
        }
        used += length + 1;
        block[used - 1] = length;
        return block.AsSpan(used - length - 1, length);
    }

    /// <summary>A copy that shares the entries so far, which never change.</summary>
    public Reconstruction Snapshot()
    {
        var copy = new Reconstruction();
        copy.fullBlocks.AddRange([.. fullBlocks, new(block, 0, used)]);
        return copy;
    }

    /// <summary>The entries from last to first, each with its witness in front.</summary>
    public IEnumerable<ArraySegment<int>> NewestFirst()
    {
        for (int index = fullBlocks.Count; index >= 0; index--)
        {
            var words = index == fullBlocks.Count ? new ArraySegment<int>(block, 0, used) : fullBlocks[index];
            for (int end = words.Count - 1; end > 0; end -= words[end] + 1)
                yield return words.Slice(end - words[end], words[end]);
        }
    }

    /// <summary>Turns a model of the simplified formula into one of the original, indexed from 1.</summary>
    /// <param name="inside">A <see cref="VariableNames.InsideTable"/>.</param>
    /// <param name="isTrue">The model of the simplified formula, for an engine literal.</param>
    /// <param name="variables">How many variables the original has; the rest of the table are invented ones.</param>
    public bool[] Complete(ReadOnlySpan<int> inside, Func<int, bool> isTrue, int variables)
    {
        bool[] model = new bool[inside.Length];
        for (int variable = 1; variable < model.Length; variable++)
            model[variable] = inside[variable] >= 0 ? isTrue(inside[variable]) : inside[variable] == VariableNames.True;
        foreach (var entry in NewestFirst())
        {
            bool satisfied = false;
            foreach (int literal in entry.AsSpan())
                satisfied |= model[Math.Abs(literal)] == literal > 0;
            if (!satisfied)
                model[Math.Abs(entry[0])] = entry[0] > 0;
        }
        Array.Resize(ref model, variables + 1);
        return model;
    }
}
