using ActorSat.Csp.Search;
using ActorSat.Nodes.Runtime;
using ActorSat.Protocol;
using ActorSat.Solver;

namespace ActorSat.Nodes.Kinds.Csp;

/// <summary>
/// Counts a sub-problem as refuted only when the incarnation that holds it says so of that very one. The dealer knows
/// only ids, which outlast crashes; and on a node, a part that was meant for one incarnation may reach the next.
/// </summary>
internal sealed class CspDistributor(Dealer dealer) : IWorkDistributor
{
    private readonly Dictionary<Incarnation, int> held = [];

    public List<(IReadOnlyList<Peer> Workers, IWorkOrder Order)> Deal(IReadOnlyList<Peer> live)
    {
        foreach (var ended in held.Keys.Except(live.Select(worker => worker.Incarnation)).OrderBy(each => each.Id).ToList())
        {
            held.Remove(ended);
            dealer.Reclaim(ended.Id);
        }
        List<(IReadOnlyList<Peer>, IWorkOrder)> dealt = [];
        foreach (var worker in live)
        {
            if (dealer.Take(worker.Id) is not { } subproblem)
                continue;
            held[worker.Incarnation] = subproblem.Value;
            dealt.Add(([worker], new SearchPart(subproblem.Variable, subproblem.Value)));
        }
        return dealt;
    }

    public JobResult? Close(IPartReport part)
    {
        var done = (PartDone)part;
        var worker = done.Statistics.Worker;
        if (!held.TryGetValue(worker, out int value) || value != done.Part)
            return null;
        held.Remove(worker);
        return dealer.Refute(worker.Id)
            ? new JobResult(Answer.Unsatisfiable) { Winner = worker.Id, SpanTicks = done.Statistics.Now }
            : null;
    }
}
