using ActorSat.Solver.Memory;

namespace ActorSat.Solver.Core;

/// <summary>A scratch set of literals. It is empty between uses: whoever marks, unmarks.</summary>
internal sealed class LiteralMarks(NativeHeap heap)
{
    private NativeArray<bool> marked;

    public ref bool this[int literal] => ref marked[literal];

    public void Resize(int variables) => marked.Resize(heap, 2 * variables);

    public void Mark(ReadOnlySpan<int> literals)
    {
        foreach (int literal in literals)
            marked[literal] = true;
    }

    public void Unmark(ReadOnlySpan<int> literals)
    {
        foreach (int literal in literals)
            marked[literal] = false;
    }
}
