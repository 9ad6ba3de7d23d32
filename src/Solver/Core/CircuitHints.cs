using ActorSat.Solver.Memory;

namespace ActorSat.Solver.Core;

/// <summary>What the formula showed of a circuit before simplification blurred it, in outside literals. Often nothing.</summary>
internal sealed class CircuitHints(NativeHeap heap, VariableNames names, Clock clock)
{
    /// <summary>The inputs, and then each gate after those that it reads.</summary>
    public NativeList<int> Order { get; } = new(heap);

    /// <summary>Gates of which one must be true, the shallowest last.</summary>
    public NativeList<int> Outputs { get; } = new(heap);

    /// <summary>Comes just before <see cref="VariableNames.ShareAll"/>.</summary>
    public IEnumerable<Step> ShareAll()
    {
        foreach (var list in (NativeList<int>[])[Order, Outputs])
        {
            int kept = 0;
            yield return clock.Pass(list.Count, (from, to) =>
            {
                foreach (int name in list.Span[from..to])
                {
                    if (names.Inside(name) is >= 0 and int literal)
                        list[kept++] = Lit.ToSigned(literal);
                }
            });
            list.Truncate(kept);
        }
    }
}
