using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Kinds.Incremental;
using ActorSat.Nodes.Runtime;
using ActorSat.Protocol;
using ActorSat.Solver;
using ActorSat.Solver.Incremental;
using ActorSat.Solver.Numerics;
using Akka.Actor;

namespace ActorSat.Fuzzer.Sequences;

/// <summary>Real workers for one sequence. Nearly every call is hard to them, and they crash, stall, join and leave.</summary>
internal sealed class TroubledWorkers : IHelpers, IJobObserver
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    private static readonly Nodes.Configuration.Settings Hurried = SettingsReader.With(
        "workers=3", "worker.restart-delay=1ms", "worker.healthy-after=0", "worker.report-ticks=2000", "bank.glue=4",
        "sharing.policies.auto.pull-ticks=300", "sharing.policies.auto.newcomer-delay=0");

    private readonly IncrementalJob job;
    private readonly SequenceTally tally;
    private readonly Rng random;
    private readonly ManualResetEventSlim started = new();
    private volatile IActorRef? supervisor, node;
    private volatile string? complaint;

    public TroubledWorkers(Task<ActorSystem> system, long seed, Techniques techniques, SequenceTally tally)
    {
        (this.tally, random) = (tally, new Rng(Rng.Derive(seed, 4)));
        var settings = Hurried with
        {
            EasyTicks = random.Coin() ? 0 : random.Below(500),
            Worker = Hurried.Worker with { SliceTicks = 100 << random.Below(6) },
            LineUp = [.. Hurried.LineUp.Take(4).Select(it => it with { Options = Scenario.ShrunkOptions(random, techniques) })],
        };
        job = new IncrementalJob("sequence", settings, new LocalHost(settings) { Actors = system }, this);
    }

    public long EasyTicks => job.EasyTicks;

    public static Task<ActorSystem> StartSystem() => ActorHost.StartAsync(Hurried);

    public void Prepare(IncrementalEngine engine) => job.Prepare(engine);

    public HelpersAnswer? Solve(HardCall call, Func<bool> goOn)
    {
        Disturb();
        int looks = 0;
        var answer = job.Solve(call, () =>
        {
            // Alone, the calling thread would have answered before any worker is there.
            if (!started.Wait(Patience))
                throw new InvalidOperationException("no worker has started");
            if (looks++ < 3)
                Disturb();
            return goOn();
        });
        Disturb();
        tally.AnsweredByOthers += answer is null ? 0 : 1;
        return complaint is null ? answer : throw new InvalidOperationException(complaint);
    }

    public void Warn(string warning)
    {
        if (!warning.EndsWith("told to crash.", StringComparison.Ordinal))
            complaint = warning;
    }

    public void RosterChanged(IActorRef supervisor, Roster roster)
    {
        node ??= ((IInternalActorRef)roster.Peers[0].Actor).Parent;
        this.supervisor = supervisor;
        started.Set();
    }

    public void Dispose()
    {
        foreach (var worker in job.Finish()?.Workers.Skip(1) ?? [])
        {
            tally.Crashes += worker.Crashes;
            tally.Left += worker.Departure == Departure.Dismissed ? 1 : 0;
            foreach (var statistics in worker.Incarnations)
                tally.Add(statistics.Counters, ofOthers: true);
        }
        started.Dispose();
    }

    private void Disturb()
    {
        object? message = random.Below(16) switch
        {
            0 => new ForWorkers([random.Below(4)], Crash.Instance),
            1 => new NodeShare(WorkerRegistry.LocalNode, 2 + random.Below(3)),
            2 or 3 => new ForWorkers([0], new Stall(TimeSpan.FromMilliseconds(1))),
            _ => null,
        };
        if (message is not null)
            supervisor?.Tell(message, node);
    }
}
