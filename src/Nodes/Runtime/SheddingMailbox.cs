using ActorSat.Protocol;
using Akka.Actor;
using Akka.Configuration;
using Akka.Dispatch;
using Akka.Dispatch.MessageQueues;

namespace ActorSat.Nodes.Runtime;

/// <summary>
/// A mailbox that drops other workers' messages when it is full, and never the job's. Akka's bounded mailbox would block
/// the sender or drop Finish. What the job sends is bounded by the protocol. hocon/akka.conf names this type.
/// </summary>
internal sealed class SheddingMailbox(Akka.Actor.Settings settings, Config config)
    : MailboxType(settings, config), IProducesMessageQueue<SheddingMailbox.Queue>
{
    private readonly int capacity = config.GetInt("capacity");

    public override IMessageQueue Create(IActorRef owner, ActorSystem system) => new Queue(capacity);

    internal sealed class Queue(int capacity) : IMessageQueue
    {
        private readonly UnboundedMessageQueue inner = new();

        public bool HasMessages => inner.HasMessages;

        public int Count => inner.Count;

        public void Enqueue(IActorRef receiver, Envelope envelope)
        {
            if (envelope.Message is not IPeerMessage || inner.Count < capacity)
                inner.Enqueue(receiver, envelope);
        }

        public bool TryDequeue(out Envelope envelope) => inner.TryDequeue(out envelope);

        public void CleanUp(IActorRef owner, IMessageQueue deadletters) => inner.CleanUp(owner, deadletters);
    }
}
