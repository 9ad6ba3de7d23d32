using System.Collections.Concurrent;
using System.Diagnostics;
using ActorSat.Nodes.Cluster.Delivery;
using ActorSat.Nodes.Cluster.Transport;
using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Runtime;
using ActorSat.Protocol;
using ActorSat.Solver;
using ActorSat.Solver.Numerics;
using Akka.Actor;

namespace ActorSat.Nodes.Faults;

/// <summary>
/// Carries out a fault plan against one job, on a thread of its own, from the moment that the job has its first worker.
/// It starts the plan's nodes, and ends them when it is disposed of.
/// </summary>
/// <param name="plan">What to do.</param>
/// <param name="seed">The job's.</param>
/// <param name="say">Told of each fault and recovery.</param>
/// <param name="warn">Told of a fault that could not be carried out.</param>
internal sealed class FaultDirector(FaultPlan plan, long seed, Action<string> say, Action<string> warn) : IDisposable
{
    public const string FaultLine = "fault at ", RecoveryLine = "recovered in ";

    private readonly BlockingCollection<(IActorRef Job, Roster Roster)> news = [];
    private readonly PriorityQueue<Action, TimeSpan> endings = new();
    private readonly List<LocalNode> nodes = [];
    private readonly Recoveries recoveries = new();
    private readonly Stopwatch clock = new();
    private (IActorRef Job, Roster Roster) latest;
    private NetworkFaults? network;
    private string[] nodeOptions = [];
    private Thread? thread;

    /// <summary>
    /// The addresses for a job that was given none but needs some: it listens on loopback, and joins the plan's first
    /// node, which is therefore the seed and the oldest member.
    /// </summary>
    public ClusterSettings Arrange(ClusterSettings cluster)
    {
        if (cluster.Networked || !plan.NeedsNetwork)
            return cluster;
        cluster = cluster with { Listen = new Endpoint("127.0.0.1", 0) };
        if (plan.Nodes == 0)
            return cluster;
        nodes.Add(new LocalNode(NodeOptions(cluster, "127.0.0.1")));
        return cluster with { Join = [nodes[0].Address.GetAwaiter().GetResult()] };
    }

    /// <summary>Starts the plan's other nodes, and has its faults on messages apply to this process's.</summary>
    public void Attach(ClusterSettings cluster, ConnectionManager connections)
    {
        network = connections.Faults;
        nodeOptions = [.. NodeOptions(cluster, cluster.Listen?.Host ?? connections.Self.Host), "--join", $"{connections.Self}"];
        while (nodes.Count < plan.Nodes)
            nodes.Add(new LocalNode(nodeOptions));
        foreach (var node in nodes)
            node.Address.GetAwaiter().GetResult();
    }

    /// <summary>For <see cref="IJobObserver.RosterChanged"/>.</summary>
    public void RosterChanged(IActorRef job, Roster roster)
    {
        news.Add((job, roster));
        if (thread is null)
            (thread = new Thread(Run) { IsBackground = true, Name = "faults" }).Start();
    }

    public void Dispose()
    {
        news.CompleteAdding();
        thread?.Join();
        nodes.ForEach(node => node.Dispose());
        news.Dispose();
    }

    private static T[] Choose<T>(Fault fault, IEnumerable<(int Number, T Item)> candidates)
    {
        T[] all =
            [.. candidates.Where(each => fault.Rule.Target < 0 || each.Number == fault.Rule.Target).Select(each => each.Item)];
        return fault.Rule.Target == FaultRule.RandomTarget && all.Length > 0 ? [all[new Rng(fault.Seed).Below(all.Length)]] : all;
    }

    private static Endpoint? AddressOf(LocalNode node) => node.Address.IsCompletedSuccessfully ? node.Address.Result : null;

    private string[] NodeOptions(ClusterSettings cluster, string host) =>
    [
        "--listen", $"{host}:0", "--workers", $"{plan.NodeWorkers}", $"--set=cluster.certificate={cluster.Certificate}",
        $"--set=cluster.insecure={cluster.Insecure}",
        $"--set=cluster.silence-limit={(long)cluster.SilenceLimit.TotalMilliseconds}ms",
        $"--set=cluster.remove-after={(long)cluster.RemoveAfter.TotalMilliseconds}ms",
    ];

    private void Run()
    {
        latest = news.Take();
        clock.Start();
        using var faults = plan.Schedule(seed).GetEnumerator();
        var next = faults.MoveNext() ? faults.Current : null;
        while (!news.IsAddingCompleted)
        {
            var ending = endings.TryPeek(out _, out var at) ? at : TimeSpan.MaxValue;
            var wait = (next?.At < ending ? next.At : ending) - clock.Elapsed;
            if (news.TryTake(out var change, (int)Math.Clamp(wait.TotalMilliseconds + 1, 0, int.MaxValue)))
            {
                latest = change;
                foreach (var (fault, took) in recoveries.Over(change.Roster, clock.Elapsed))
                    say($"{RecoveryLine}{took.TotalSeconds:F3} s from {fault.Rule.Name}");
            }
            else if (ending <= clock.Elapsed)
            {
                endings.Dequeue()();
            }
            else if (next?.At <= clock.Elapsed)
            {
                Attempt(next);
                next = faults.MoveNext() ? faults.Current : null;
            }
        }
    }

    private void Attempt(Fault fault)
    {
        try
        {
            if (Strike(fault) is { Length: > 0 } victims)
            {
                string action = FaultPlanReader.ActionNames[(int)fault.Rule.Action];
                say($"{FaultLine}{clock.Elapsed.TotalSeconds:F2} s: {fault.Rule.Name}: {action} {victims}");
            }
        }
        catch (UserException error)
        {
            warn($"the fault {fault.Rule.Name} was left out: {error.Message}");
        }
    }

    /// <summary>Says whom it hit. A fault that finds nobody is passed over.</summary>
    private string Strike(Fault fault)
    {
        switch (fault.Rule.Action)
        {
            case FaultAction.CrashWorker or FaultAction.StallWorker:
                return StrikeWorkers(fault);
            case FaultAction.AddNode when nodes.Count(node => !node.Ended) >= FaultPlan.MostNodes:
                throw new UserException($"a plan may run at most {FaultPlan.MostNodes} nodes at a time");
            case FaultAction.AddNode:
                nodes.Add(new LocalNode(nodeOptions));
                return $"{nodes.Count - 1}";
            case FaultAction.RemoveNode or FaultAction.KillNode or FaultAction.FreezeNode:
                return StrikeNodes(fault);
            case FaultAction.Heal:
                network!.Remove(_ => true);
                return "all";
            default:
                return StrikeMessages(fault);
        }
    }

    private string StrikeWorkers(Fault fault)
    {
        var victims = Choose(fault, latest.Roster.Peers.Select(peer => (peer.Id, peer)));
        int[] ids = Array.ConvertAll(victims, peer => peer.Id);
        bool crash = fault.Rule.Action == FaultAction.CrashWorker;
        latest.Job.Tell(new ForWorkers(ids, crash ? Crash.Instance : new Stall(fault.Rule.For!.Value)));
        if (crash)
            recoveries.Struck(fault, clock.Elapsed, latest.Roster, victims);
        return string.Join(' ', ids);
    }

    private string StrikeNodes(Fault fault)
    {
        var victims = Choose(fault, nodes.Index().Where(each => !each.Item.Ended));
        foreach (var node in victims)
        {
            Action strike = fault.Rule.Action switch
            {
                FaultAction.RemoveNode => node.Remove,
                FaultAction.KillNode => node.Kill,
                _ => node.Freeze,
            };
            strike();
            if (fault.Rule.For is { } duration)
                endings.Enqueue(node.Thaw, clock.Elapsed + duration);
        }
        NoteLoss(fault, Array.ConvertAll(victims, AddressOf));
        return string.Join(' ', victims.Select(node => nodes.IndexOf(node)));
    }

    private string StrikeMessages(Fault fault)
    {
        var rule = fault.Rule;
        // On a cluster that the plan did not start, the nodes are those that have workers.
        var known = nodes.Count > 0
            ? nodes.Select(node => node.Ended ? null : AddressOf(node))
            : latest.Roster.Peers.Select(peer => (peer.Actor as RemoteWorker)?.Node).OfType<Endpoint>().Distinct();
        var chosen = Choose(fault, known.Index().Where(each => each.Item is not null));
        if (chosen.Length == 0 && rule.Target != FaultRule.AllTargets)
            return "";
        var disturbance = new Disturbance
        {
            Peer = rule.Target == FaultRule.AllTargets ? null : chosen[0],
            Cut = rule.Action == FaultAction.Partition,
            Dropped = rule.Action == FaultAction.Drop ? rule.Share : 0,
            Repeated = rule.Action == FaultAction.Repeat ? rule.Share : 0,
            Delay = rule.By,
            Chance = new Rng(fault.Seed),
        };
        network!.Add(disturbance);
        if (rule.For is { } duration)
            endings.Enqueue(() => network.Remove(each => each == disturbance), clock.Elapsed + duration);
        if (disturbance.Cut)
            NoteLoss(fault, chosen);
        return disturbance.Peer?.ToString() ?? "all";
    }

    private void NoteLoss(Fault fault, Endpoint?[] addresses) => recoveries.Struck(fault, clock.Elapsed, latest.Roster,
        [.. latest.Roster.Peers.Where(peer => peer.Actor is RemoteWorker remote && addresses.Contains(remote.Node))]);
}
