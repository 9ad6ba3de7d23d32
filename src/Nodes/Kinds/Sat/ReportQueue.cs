using ActorSat.Solver.Sharing;
using ActorSat.Solver.Splitting;

namespace ActorSat.Nodes.Kinds.Sat;

/// <summary>
/// Holds what a CDCL worker has for its job, and says when it goes. In the job's process that is at once. From another node
/// it goes in fewer and smaller messages, and each waits for the acknowledgement of all before it, and for a pause if that
/// was slow.
/// </summary>
internal sealed class ReportQueue(int worker, Configuration.Settings settings)
{
    // Of each report from another node, beside its facts. All workers' reports share the link into the job's node.
    private const int RemotePoolLiterals = 100;

    // Its regular reports are so many times further apart, or once for each node, so that the job gets no more as it grows.
    private const int LeastSpacing = 4;

    // A round trip of more than a few slices means a long link or a full one. The pause is so many times the excess.
    private const int QuickSlices = 5, SlowPause = 3;

    private readonly List<CubeOutcome> outcomes = [];
    private List<SharedClause> clauses = [];
    private int[]? lastLargest;
    private int unacknowledged;
    private long lastReport, lastSent, quietUntil;
    private bool urgent;

    public bool Remote { get; set; }

    public int Nodes { private get; set; }

    private long Pause => Remote ? settings.PullSpacing * settings.Worker.SliceTicks : 0;

    public void Add(SharedClause clause, bool urgent)
    {
        this.urgent |= urgent;
        if (clause.Glue <= settings.PoolGlue)
            clauses.Add(clause);
    }

    /// <summary>From another node, a refuted cube stands for all that is still unsaid about its parts.</summary>
    public void Add(CubeOutcome[] more)
    {
        foreach (var outcome in more)
        {
            long ticks = outcome.Ticks;
            for (; Remote && outcomes.Count > 0 && outcome.Covers(outcomes[^1]); outcomes.RemoveAt(outcomes.Count - 1))
                ticks += outcomes[^1].Ticks;
            outcomes.Add(outcome with { Ticks = ticks });
        }
    }

    public void Acknowledge(long now)
    {
        if (unacknowledged == 0 || --unacknowledged > 0)
            return;
        long excess = now - lastSent - QuickSlices * settings.Worker.SliceTicks;
        // A job that has stood still once must not go unheard for long.
        quietUntil = now + Math.Min(SlowPause * excess, LeastSpacing * settings.Worker.ReportTicks);
    }

    /// <summary>What was under way will never be acknowledged.</summary>
    public void Restart()
    {
        (unacknowledged, quietUntil) = (0, 0);
        outcomes.Clear();
    }

    /// <summary>Null unless there are some, and it is time. A worker that needs a cube does not wait to say so.</summary>
    /// <param name="now">In ticks.</param>
    /// <param name="largest">Of the worker's cubes. While it stays the same, the job can deal without the rest.</param>
    public CubeOutcome[]? TakeOutcomes(long now, int[]? largest)
    {
        if (outcomes.Count == 0 || (largest is not null && (MustWait(now) || (largest == lastLargest && now < lastSent + Pause))))
            return null;
        lastLargest = largest;
        CubeOutcome[] taken = [.. outcomes];
        outcomes.Clear();
        (lastSent, unacknowledged) = (now, unacknowledged + (Remote ? 1 : 0));
        return taken;
    }

    /// <summary>Whether to report statistics and clauses now.</summary>
    /// <param name="now">In ticks.</param>
    /// <param name="due">Whether a regular report would be due in the job's process.</param>
    public bool TakeTurn(long now, bool due)
    {
        // Workers make their first reports at different times, which spreads all later ones too.
        int spacing = Math.Max(Nodes, LeastSpacing);
        due &= !Remote || now >= lastReport + (lastReport == 0 ? worker % spacing : spacing) * settings.Worker.ReportTicks;
        if (MustWait(now) || !(due || (urgent && now >= lastReport + Pause)))
            return false;
        (lastReport, lastSent, urgent, unacknowledged) = (now, now, false, Remote ? 1 : 0);
        return true;
    }

    public List<SharedClause> TakeClauses()
    {
        var (taken, room) = (clauses, RemotePoolLiterals);
        clauses = [];
        return Remote ? [.. taken.OrderBy(clause => clause.Size).Where(each => each.IsFact || (room -= each.Size) >= 0)] : taken;
    }

    private bool MustWait(long now) => unacknowledged > 0 || now < quietUntil;
}
