using System.Collections.Concurrent;
using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Jobs;
using ActorSat.Protocol;
using ActorSat.Solver.Core;
using ActorSat.Solver.Formulas;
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

    private readonly ConcurrentDictionary<Ticket, Lazy<TestProbe>> probes = [];

    private protected ConcurrentQueue<string> Warnings { get; } = [];

    /// <summary>A job that accepts a model if its first variable is true.</summary>
    private protected Job NewJob(int workers, params string[] settings) => new()
    {
        Settings = SettingsReader.With(settings),
        Workers = workers,
        Factory = (ticket, uplink) => Props.Create(() => new Puppet(ticket, uplink.Job, Mail(ticket.Id, ticket.Incarnation))),
        Verify = model => model[1] ? model : null,
        Memory = new MemoryGauge(long.MaxValue),
        Warn = Warnings.Enqueue,
    };

    private protected IActorRef Start(Job job) => Sys.ActorOf(Props.Create(() => new JobSupervisor(job)));

    private protected TestProbe Mail(int id, int incarnation = 0) =>
        probes.GetOrAdd(new Ticket(id, incarnation), _ => new Lazy<TestProbe>(() => CreateTestProbe())).Value;

    /// <summary>Waits until a life is sent a roster of just these workers.</summary>
    private protected static Roster RosterOf(TestProbe mail, params int[] ids) =>
        mail.FishForMessage<Roster>(roster => roster.Peers.Select(peer => peer.Id).SequenceEqual(ids));

    private protected static WorkerStatistics Statistics(int id, int incarnation = 0) =>
        new(new Ticket(id, incarnation), "test", new Counters());

    private protected static Task<JobResult> Outcome(Job job) => job.Outcome.Task.WaitAsync(Patience);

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

    private sealed class Puppet(Ticket ticket, IActorRef job, IActorRef probe) : UntypedActor
    {
        protected override void OnReceive(object message)
        {
            probe.Forward(message);
            if (message is Crash)
                throw new InvalidOperationException("told to crash");
            if (message is not Finish)
                return;
            job.Tell(new Farewell(Statistics(ticket.Id, ticket.Incarnation) with { Ticks = 7 }));
            Context.Stop(Self);
        }
    }
}
