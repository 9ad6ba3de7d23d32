using ActorSat.Solver.Memory;

namespace ActorSat.Solver.Core;

/// <summary>The binary clauses that an engine got last, in outside literals. A leader's revision may not have them yet.</summary>
internal sealed class RecentBinaries(NativeHeap heap)
{
    private const int Most = 1 << 14;

    private readonly NativeList<int> literals = new(heap);
    private int next;

    public int Count => literals.Count / 2;

    public ReadOnlySpan<int> this[int index] => literals.Span.Slice(2 * index, 2);

    public void Add(int first, int second)
    {
        if (2 * next == literals.Count)
            literals.Append(2);
        (literals[2 * next], literals[2 * next + 1]) = (first, second);
        next = (next + 1) % Most;
    }
}
