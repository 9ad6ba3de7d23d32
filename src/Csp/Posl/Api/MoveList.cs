using System.Runtime.CompilerServices;
using ActorSat.Csp.Posl.Runtime;

namespace ActorSat.Csp.Posl;

/// <summary>A neighbourhood, as ranges of moves. No neighbour is built, and none is costed until a selection asks.</summary>
public sealed class MoveList : IMoves
{
    private readonly int variables;
    private MoveRange[] ranges = new MoveRange[16];
    private int count;

    // For Contains alone: each variable's ranges, chained by their numbers plus one. The first `chained` are in it.
    private int[] newest = [], older = [];
    private int chained;

    internal MoveList(int variables) => this.variables = variables;

    internal long MoveCount { get; private set; }

    internal ReadOnlySpan<MoveRange> Ranges => ranges.AsSpan(0, count);

    int IMoves.RangeCount => count;

    /// <summary>Adds moves, which selections will see in this order. An empty range is left out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(MoveRange range)
    {
        if (range.Count <= 0)
            return;
        if (count == ranges.Length)
            Array.Resize(ref ranges, 2 * count);
        ranges[count++] = range;
        MoveCount += range.Count;
    }

    internal void Clear()
    {
        while (chained > 0)
            newest[ranges[--chained].First.Variable] = 0;
        (count, MoveCount) = (0, 0);
    }

    MoveRange IMoves.Range(int index) => ranges[index];

    bool IMoves.Keeps(int range, Move move) => true;

    bool IMoves.Contains(Move move)
    {
        if (chained < count)
            Chain();
        return count > 0
            && (Lists(move.Variable, move.Target) || (move.Kind == MoveKind.Swap && Lists(move.Target, move.Variable)));
    }

    private void Chain()
    {
        Array.Resize(ref newest, variables);
        Array.Resize(ref older, ranges.Length);
        while (chained < count)
        {
            ref int head = ref newest[ranges[chained].First.Variable];
            older[chained] = head;
            head = ++chained;
        }
    }

    private bool Lists(int variable, int target)
    {
        for (int link = newest[variable]; link > 0; link = older[link - 1])
        {
            var range = ranges[link - 1];
            if ((uint)(target - range.First.Target) < range.Count)
                return true;
        }
        return false;
    }
}
