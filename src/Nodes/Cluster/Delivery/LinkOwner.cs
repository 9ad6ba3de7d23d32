using ActorSat.Protocol.Wire;
using Akka.Actor;

namespace ActorSat.Nodes.Cluster.Delivery;

/// <summary>An actor that reads links. A bad message ends its link, and nothing that came after it is read.</summary>
internal abstract class LinkOwner : UntypedActor
{
    private readonly HashSet<IActorRef> failed = [];

    /// <exception cref="BadMessageException">Ends the link.</exception>
    protected abstract void Read(Received received);

    protected abstract void Handle(object message);

    /// <summary>Ends a link for a message that was found to be bad.</summary>
    protected void Fail(IActorRef link, BadMessageException error)
    {
        failed.Add(link);
        link.Tell(error);
    }

    protected override SupervisorStrategy SupervisorStrategy() => new OneForOneStrategy(_ => Directive.Stop);

    protected sealed override void OnReceive(object message)
    {
        if (message is LinkEnded ended)
            failed.Remove(ended.Link);
        if (message is not Received received)
        {
            Handle(message);
            return;
        }
        try
        {
            if (!failed.Contains(received.Link))
                Read(received);
        }
        catch (BadMessageException error)
        {
            Fail(received.Link, error);
        }
    }
}
