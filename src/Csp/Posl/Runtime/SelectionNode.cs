namespace ActorSat.Csp.Posl.Runtime;

/// <summary>Shows a neighbourhood to a selection in batches, and can pause between them.</summary>
/// <param name="machine">The solver's.</param>
/// <param name="selection">The module.</param>
/// <param name="nullIfNone">Whether selecting no move gives NULL. Otherwise it is a decision to stay.</param>
internal sealed class SelectionNode(Machine machine, ISelection selection, bool nullIfNone = false) : Node
{
    private bool scanning;

    // The next move to show, by its range and its place in that.
    private int range, offset;

    private MoveRange[] Batch => field ??= new MoveRange[Machine.Batch];

    public override bool Run(Lane lane, bool resume)
    {
        scanning &= resume;
        if (machine.MustPause)
            return false;
        if (!scanning)
        {
            machine.Ticks++;
            selection.Begin();
            (scanning, range, offset) = (true, 0, 0);
        }
        var configuration = lane.Configuration;
        if (lane.Moves is MoveList { MoveCount: <= Machine.Batch } few)
            selection.Consider(configuration, few.Ranges);
        else if (!Scan(configuration, lane.Moves))
            return false;
        var move = lane.Move = selection.Finish(configuration);
        lane.Kind = nullIfNone && move.Kind == MoveKind.Stay ? Kind.Nothing : Kind.Decision;
        return true;
    }

    private bool Scan(Configuration configuration, IMoves moves)
    {
        while (selection.Consider(configuration, NextBatch(moves)) && range < moves.RangeCount)
        {
            if (machine.MustPause)
                return false;
        }
        return true;
    }

    private ReadOnlySpan<MoveRange> NextBatch(IMoves moves)
    {
        int count = 0;
        for (int room = Machine.Batch; room > 0 && range < moves.RangeCount; machine.Ticks++)
        {
            var whole = moves.Range(range);
            var part = new MoveRange(whole[offset], moves is MoveList ? Math.Min(room, whole.Count - offset) : 1);
            if (moves.Keeps(range, part.First))
                Batch[count++] = part;
            room -= part.Count;
            offset += part.Count;
            if (offset == whole.Count)
                (range, offset) = (range + 1, 0);
        }
        return Batch.AsSpan(0, count);
    }
}
