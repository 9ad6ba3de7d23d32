using System.Collections.Concurrent;
using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Kinds.Sat;
using ActorSat.Nodes.Runtime;
using ActorSat.Protocol;
using ActorSat.Solver.Core;
using ActorSat.Solver.Formulas;
using ActorSat.Solver.Simplification;
using Akka.Actor;
using Akka.Configuration;
using Akka.TestKit;

namespace ActorSat.Nodes.Tests.Jobs;

/// <summary>Runs jobs whose workers the test plays: each passes its mail to a probe, and obeys Crash and Finish.</summary>
public abstract class JobTestKit() : Akka.TestKit.Xunit2.TestKit(
    ConfigurationFactory.ParseString("akka.test { single-expect-default = 60s, default-timeout = 60s }")
        .WithFallback(ActorHost.Defaults))
{
    private protected static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    private readonly ConcurrentDictionary<Incarnation, Lazy<TestProbe>> probes = [];

    private protected ConcurrentQueue<string> Warnings { get; } = [];

    /// <summary>A SAT job whose formula is the unit clause 1.</summary>
    private protected JobSetup NewJob(int workers, params string[] changes)
    {
        var (settings, builder) = (SettingsReader.With(changes), new FormulaBuilder());
        builder.Add(1);
        var formula = builder.Build();
        var same = new SimplifiedFormula(formula, [0, 1], new ModelMap(1, [VariableNames.Eliminated, 0], new Reconstruction()));
        return new JobSetup(
            new Job("test", new SatPayload(formula), settings), new LocalHost(settings), new WarningObserver(Warnings.Enqueue),
            new SatCoordinator(formula, same, settings),
            (worker, uplink) => Props.Create(() => new Puppet(worker, uplink.Job, Mail(worker.Id, worker.Number))), workers,
            new MemoryGauge(long.MaxValue));
    }

    /// <summary>A job with real workers, up to its supervisor.</summary>
    private protected JobSetup NewJob<T>(T payload, IWorkDistributor distributor, int workers, params string[] changes)
        where T : JobPayload, IJobCoordinator => NewJob(workers, changes) with
        {
            Coordinator = payload,
            Factory = payload.Workers(SettingsReader.With(changes)),
            Distributor = distributor,
        };

    private protected IActorRef Start(JobSetup job) => Sys.ActorOf(Props.Create(() => new JobSupervisor(job)));

    /// <summary>Runs a whole job, as the command does.</summary>
    private protected JobResult Solve(JobPayload payload, string[] changes, Stream? proof = null, IJobHost? host = null)
    {
        using var patience = new CancellationTokenSource(2 * Patience);
        var job = new Job("test", payload, SettingsReader.With(changes));
        host ??= new LocalHost(job.Settings) { Actors = Task.FromResult(Sys) };
        return new JobRunner(job, host, new WarningObserver(Warnings.Enqueue), patience.Token) { Proof = proof }.Run();
    }

    private protected TestProbe Mail(int id, int number = 0) =>
        probes.GetOrAdd(new Incarnation(id, number), _ => new Lazy<TestProbe>(() => CreateTestProbe())).Value;

    /// <summary>Waits until an incarnation is sent a roster of just these workers.</summary>
    private protected static Roster RosterOf(TestProbe mail, params int[] ids) =>
        mail.FishForMessage<Roster>(roster => roster.Peers.Select(peer => peer.Id).SequenceEqual(ids));

    private protected static WorkerStatistics Statistics(int id, int number = 0) =>
        new(new Incarnation(id, number), "test", new Counters());

    private protected static Task<JobResult> Outcome(JobSetup job) => job.Outcome.Task.WaitAsync(Patience);

    /// <summary>One pigeon more than holes.</summary>
    internal static Formula Pigeons(int holes)
    {
        var builder = new FormulaBuilder();
        for (int pigeon = 0; pigeon <= holes; pigeon++)
        {
            builder.Add([.. Enumerable.Range(pigeon * holes + 1, holes)]);
            for (int other = 0; other < pigeon; other++)
            {
                for (int hole = 1; hole <= holes; hole++)
                    builder.Add(-(pigeon * holes + hole), -(other * holes + hole));
            }
        }
        return builder.Build();
    }

    /// <summary>Random 3-SAT past the threshold. Workers invent no variables for it, so they can share all they learn.</summary>
    internal static List<int[]> RandomRefutable(int variables)
    {
        var random = new Random(1);
        int Literal() => random.Next(1, variables + 1) * (random.Next(2) * 2 - 1);
        return [.. Enumerable.Range(0, variables * 442 / 100).Select(_ => new[] { Literal(), Literal(), Literal() })];
    }

    /// <summary>A cluster whose nodes the test plays.</summary>
    private protected sealed class PlayedCluster(Exception? failure = null) : IJobHost
    {
        public Task<ActorSystem> Actors => throw new NotSupportedException();

        public bool OnCluster => true;

        public Props LinkManager(Job job, Uplink uplink) => failure is null ? Props.Empty : throw failure;
    }

    private sealed class Puppet(Incarnation incarnation, IActorRef job, IActorRef probe) : UntypedActor
    {
        protected override void OnReceive(object message)
        {
            probe.Forward(message);
            if (message is Crash)
                throw new InvalidOperationException("told to crash");
            if (message is not Finish)
                return;
            job.Tell(new FinalStatistics(Statistics(incarnation.Id, incarnation.Number) with { Ticks = 7 }));
            Context.Stop(Self);
        }
    }
}
