using ActorSat.Solver.Sharing;
using ActorSat.Solver.Splitting;

namespace ActorSat.Nodes.Kinds.Sat;

/// <summary>
/// Holds what a CDCL worker has for its job, and says when it goes. In the job's process that is at once. From another node
/// it goes in fewer and smaller messages, and each kind waits for the acknowledgement of all before it.
/// </summary>
internal sealed class ReportQueue(Configuration.Settings settings)
{
    // Of each report from another node, beside its facts. All workers' reports share the link into the job's node.
    private const int RemotePoolLiterals = 100;

    // Its regular reports are so many times further apart, or once for each node, so that the job gets no more as it grows.
    private const int LeastSpacing = 4;

    private readonly List<CubeOutcome> outcomes = [];
    private List<SharedClause> clauses = [];
    private int unacknowledged;
    private long lastReport;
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

    public void Add(CubeOutcome[] more) => outcomes.AddRange(more);

    public void Acknowledge() => unacknowledged = Math.Max(unacknowledged - 1, 0);

    /// <summary>What was under way will never be acknowledged.</summary>
    public void Restart()
    {
        unacknowledged = 0;
        outcomes.Clear();
    }

    /// <summary>Null unless there are some, and it is time. A worker that needs a cube does not wait to say so.</summary>
    public CubeOutcome[]? TakeOutcomes(bool idle)
    {
        if (outcomes.Count == 0 || (!idle && unacknowledged > 0))
            return null;
        CubeOutcome[] taken = [.. outcomes];
        outcomes.Clear();
        unacknowledged += Remote ? 1 : 0;
        return taken;
    }

    /// <summary>Whether to report statistics and clauses now.</summary>
    /// <param name="now">In ticks.</param>
    /// <param name="due">Whether a regular report would be due in the job's process.</param>
    public bool TakeTurn(long now, bool due)
    {
        due &= !Remote || lastReport == 0 || now >= lastReport + Math.Max(Nodes, LeastSpacing) * settings.Worker.ReportTicks;
        if (unacknowledged > 0 || !(due || (urgent && now >= lastReport + Pause)))
            return false;
        (lastReport, urgent, unacknowledged) = (now, false, Remote ? 1 : 0);
        return true;
    }

    public List<SharedClause> TakeClauses()
    {
        var (taken, room) = (clauses, RemotePoolLiterals);
        clauses = [];
        return Remote ? [.. taken.OrderBy(clause => clause.Size).Where(each => each.IsFact || (room -= each.Size) >= 0)] : taken;
    }
}
