using System.Diagnostics;
using ActorSat.Protocol;
using Akka.Actor;

namespace ActorSat.Nodes.Runtime;

/// <summary>How time passes for a job, and so when its messages arrive: really, or in simulated rounds of ticks.</summary>
internal interface IClock
{
    /// <summary>Whether a run must repeat exactly, so that nothing may depend on the machine or on its threads' timing.</summary>
    bool Repeatable { get; }

    static IClock Of(Configuration.Settings settings) =>
        settings.Clock.Enabled ? new SimulatedClock(settings) : new RealClock();

    /// <summary>Tells the seconds since this call. Null where a search must count its ticks instead.</summary>
    Func<double>? StartStopwatch();

    /// <param name="start">The ticks that presolve took.</param>
    JobClock ForJob(long start);

    WorkerClock ForWorker(int id, IActorRef self, IActorRef job);
}

/// <summary>What a clock may do to the job that it drives.</summary>
internal interface IClockedJob
{
    bool Running { get; }

    WorkerRegistry Registry { get; }

    void Handle(object message);

    void End(JobResult ending);

    /// <summary>Has so many workers run beyond the usual ones.</summary>
    void SetExtraWorkers(int count);
}

internal sealed class RealClock : IClock
{
    public bool Repeatable => false;

    public Func<double> StartStopwatch()
    {
        var watch = Stopwatch.StartNew();
        return () => watch.Elapsed.TotalSeconds;
    }

    public JobClock ForJob(long start) => new(start);

    public WorkerClock ForWorker(int id, IActorRef self, IActorRef job) => new(self);
}

/// <summary>A supervisor's side of the clock. This is real time, in which there is little to do.</summary>
internal class JobClock(long start)
{
    // About a worker's speed.
    private const long TicksPerMillisecond = 80_000;

    /// <summary>In ticks, from no particular start.</summary>
    public virtual long Now => Environment.TickCount64 * TicksPerMillisecond;

    /// <summary>Whether all workers wait for a message, and so are sure to answer Finish.</summary>
    public virtual bool WorkersIdle => false;

    /// <summary>What has crossed a simulated network.</summary>
    public virtual long NetworkBytes => 0;

    /// <summary>The node on which a worker counts as running, given the one on which it does.</summary>
    public virtual string NodeOf(int worker, string real) => real;

    /// <summary>To workers of this process.</summary>
    public virtual void Send(List<Peer> workers, object message) => workers.ForEach(worker => worker.Actor.Tell(message));

    public virtual void Left(int worker) { }

    /// <summary>Called after each message that a running job has handled.</summary>
    public virtual void Advance(object message, IClockedJob job, IActorRef supervisor) { }

    /// <summary>Ticks from the job's start to a report. Only the first worker has counted those of presolve.</summary>
    public virtual long SpanTo(long reported, Incarnation worker) => reported + (worker == default ? 0 : start);
}

/// <summary>A worker's side of the clock. This is real time: it never waits, and its messages leave at once.</summary>
internal class WorkerClock(IActorRef self)
{
    /// <summary>Whether the worker must do nothing until its next round.</summary>
    public virtual bool Paused => false;

    /// <summary>The job's time, when the worker has worked for so many ticks.</summary>
    public virtual long TimeAt(long worked) => worked;

    public virtual long TicksLeft(long now) => long.MaxValue;

    /// <summary>Returns the mail to read first.</summary>
    public virtual IReadOnlyList<object> BeginRound(Advance advance, long now) => [];

    /// <summary>The worker has nothing to do, or no time left.</summary>
    /// <param name="report">Called if the job wants a report now.</param>
    public virtual void EndRound(Action report) { }

    /// <summary>Answers a request as if it had come during a slice, so that the reply has what that slice learned.</summary>
    public virtual void AfterSlice<T>(Action<T> answer, T request) => answer(request);

    public virtual void Send(HeldMessage message, IActorRef target) => target.Tell(message.Message, self);
}
