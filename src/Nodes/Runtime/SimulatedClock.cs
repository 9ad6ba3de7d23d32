using ActorSat.Nodes.Configuration;
using ActorSat.Protocol;
using Akka.Actor;

namespace ActorSat.Nodes.Runtime;

/// <summary>
/// Moves the workers through rounds of equal ticks. Messages travel only between rounds, in the order of their senders'
/// ids, so nothing that a worker sees depends on how the threads were scheduled.
/// </summary>
internal sealed class SimulatedClock(Configuration.Settings settings) : IClock
{
    public bool Repeatable => true;

    public Func<double>? StartStopwatch() => null;

    public JobClock ForJob(long start) => new JobRounds(settings, start);

    public WorkerClock ForWorker(int id, IActorRef self, IActorRef job) => new WorkerRounds(id, self, job, settings.Network);

    private sealed class WorkerRounds(int worker, IActorRef self, IActorRef job, NetworkSettings? network) : WorkerClock(self)
    {
        private readonly int slowdown = network?.SlowdownOf(worker) ?? 1;
        private readonly Queue<Action> deferred = new();
        private List<HeldMessage> held = [];
        private Advance? round;

        // The time in which it did not search: waiting for a round, and sending to or receiving from other nodes.
        private long lost;

        public override bool Paused => round is null;

        public override long TimeAt(long worked) => slowdown * worked + lost;

        public override long TicksLeft(long now) => (round!.Until - now + slowdown - 1) / slowdown;

        public override IReadOnlyList<object> BeginRound(Advance advance, long now)
        {
            round = advance;
            lost += Math.Max(advance.From - now, 0) + advance.FromOtherNodes * MessageTicks;
            return advance.Mail;
        }

        public override void EndRound(Action report)
        {
            while (deferred.TryDequeue(out var answer))
                answer();
            if (round!.Report)
                report();
            base.Send(new HeldMessage(HeldMessage.Job, new RoundDone(worker, held)), job);
            (round, held) = (null, []);
        }

        public override void AfterSlice<T>(Action<T> answer, T request) => deferred.Enqueue(() => answer(request));

        public override void Send(HeldMessage message, IActorRef target)
        {
            held.Add(message);
            if (network is not null && network.NodeOf(Math.Max(message.To, 0)) != network.NodeOf(worker))
                lost += MessageTicks;
        }

        private long MessageTicks => slowdown * (network?.MessageTicks ?? 0);
    }
}
