using ActorSat.Nodes.Configuration;
using ActorSat.Protocol;
using ActorSat.Solver;
using Akka.Actor;

namespace ActorSat.Nodes.Runtime;

/// <summary>
/// Moves the workers through rounds of equal ticks. Messages travel only between rounds, in the order of their senders'
/// ids, so nothing that a worker sees depends on how the threads were scheduled.
/// </summary>
internal sealed class SimulatedClock(ClockSettings settings) : IClock
{
    public bool Repeatable => true;

    public Func<double>? StartStopwatch() => null;

    public JobClock ForJob(long start) => new JobRounds(settings, start);

    public WorkerClock ForWorker(int id, IActorRef self, IActorRef job) => new WorkerRounds(id, self, job);

    private sealed class JobRounds(ClockSettings settings, long start) : JobClock(0)
    {
        private readonly long start = start;
        private readonly Dictionary<int, Queue<(long Due, object Message)>> underway = [];
        private readonly Dictionary<int, List<object>> immediate = [];
        private readonly SortedDictionary<int, RoundDone?> round = [];

        // The end of the latest round.
        private long now = start;
        private int outstanding;
        private int extraWorkers;

        public override bool WorkersIdle => round.Count == 0;

        public override void Send(Peer worker, object message) => Post(worker.Id, message);

        public override void Left(int worker)
        {
            underway.Remove(worker);
            Note(new RoundDone(worker, []));
        }

        /// <summary>Ends the round if all workers have, and begins the next once all that were started have joined.</summary>
        public override void Advance(object message, IClockedJob job, IActorRef supervisor)
        {
            if (message is RoundDone done)
                Note(done);
            if (!WorkersIdle && outstanding == 0)
            {
                EndRound().ForEach(job.Handle);
                if (job.Running && settings.LimitTicks > 0 && now >= settings.LimitTicks)
                    job.End(new JobResult(Answer.Unknown) { Shortfall = "the tick limit was reached" });
                if (job.Running && extraWorkers != ExtraWorkersAt(now))
                    job.SetExtraWorkers(extraWorkers = ExtraWorkersAt(now));
            }
            if (WorkersIdle && job.Running && !job.Registry.AnyExpected)
                BeginRound(job.Registry.Live, supervisor);
        }

        // A roster takes no time, so that mail never goes to an id's earlier incarnation.
        private void Post(int worker, object message)
        {
            if (message is Roster)
                immediate[worker] = [message];
            else if (underway.TryGetValue(worker, out var queue))
                queue.Enqueue((now + settings.DelayTicks, message));
            else
                underway[worker] = new([(now + settings.DelayTicks, message)]);
        }

        private void BeginRound(IReadOnlyList<Peer> workers, IActorRef supervisor)
        {
            bool shrinking = ExtraWorkersAt(now + settings.RoundTicks) < ExtraWorkersAt(now);
            foreach (var worker in workers)
            {
                var mail = immediate.Remove(worker.Id, out var first) ? first : [];
                while (underway.TryGetValue(worker.Id, out var queue) && queue.TryPeek(out var next) && next.Due <= now)
                    mail.Add(queue.Dequeue().Message);
                round[worker.Id] = null;
                worker.Actor.Tell(new Advance(now, now + settings.RoundTicks, mail) { Report = shrinking }, supervisor);
            }
            outstanding = workers.Count;
            now += settings.RoundTicks;
        }

        private void Note(RoundDone done)
        {
            if (!round.TryGetValue(done.Worker, out var earlier) || earlier is not null)
                return;
            round[done.Worker] = done;
            outstanding--;
        }

        /// <summary>Posts the round's mail between workers, and returns the job's: results last, the earliest first.</summary>
        private List<object> EndRound()
        {
            var forJob = new List<object>();
            foreach (var held in round.Values.SelectMany(done => done!.Mail))
            {
                if (held.To == HeldMessage.Job)
                    forJob.Add(held.Message);
                else
                    Post(held.To, held.Message);
            }
            round.Clear();
            return [.. forJob.OrderBy(message => (message as WorkerResult)?.Statistics.Now ?? 0)];
        }

        private int ExtraWorkersAt(long time) =>
            (time - start) / settings.OscillationTicks % 2 == 1 ? settings.OscillatingWorkers : 0;
    }

    private sealed class WorkerRounds(int worker, IActorRef self, IActorRef job) : WorkerClock(self)
    {
        private readonly Queue<Action> deferred = new();
        private List<HeldMessage> held = [];
        private Advance? round;

        public override bool Paused => round is null;

        public override long TicksLeft(long now) => round!.Until - now;

        public override IReadOnlyList<object> BeginRound(Advance advance, long now)
        {
            (round, Waited) = (advance, Waited + Math.Max(advance.From - now, 0));
            return advance.Mail;
        }

        public override void EndRound(Action report)
        {
            while (deferred.TryDequeue(out var answer))
                answer();
            if (round!.Report)
                report();
            base.Send(HeldMessage.Job, job, new RoundDone(worker, held));
            (round, held) = (null, []);
        }

        public override void AfterSlice<T>(Action<T> answer, T request) => deferred.Enqueue(() => answer(request));

        public override void Send(int id, IActorRef target, object message) => held.Add(new HeldMessage(id, message));
    }
}
