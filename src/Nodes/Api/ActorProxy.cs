using System.Runtime.ExceptionServices;
using ActorSat.Nodes.Runtime;
using ActorSat.Protocol;
using Akka.Actor;

namespace ActorSat.Nodes;

/// <summary>
/// Stands for a child that lives in another actor system of this process: it passes on its mail, stops it and fails with it.
/// A job in a borrowed system keeps its link manager so, since the network needs ActorSat's own transport and serializers.
/// </summary>
internal sealed class ActorProxy : UntypedActor
{
    private readonly ActorSystem elsewhere;
    private readonly IActorRef guardian;

    public ActorProxy(ActorSystem elsewhere, Props child)
    {
        var self = Self;
        this.elsewhere = elsewhere;
#pragma warning disable AK1008 // A child would be in this actor's own system.
        guardian = elsewhere.ActorOf(PropsFactory.Of(() => new Guardian(child, self)));
#pragma warning restore AK1008
    }

    public static Props For(ActorSystem elsewhere, Props child) => PropsFactory.Of(() => new ActorProxy(elsewhere, child));

    protected override void PostStop() => elsewhere.Stop(guardian);

    protected override void OnReceive(object message)
    {
        if (message is Failed failed)
            ExceptionDispatchInfo.Throw(failed.Error);
        guardian.Forward(message);
    }

    private sealed record Failed(Exception Error) : IJobMessage;

    private sealed class Guardian(Props props, IActorRef proxy) : UntypedActor
    {
        private readonly IActorRef child = Context.ActorOf(props);

        protected override SupervisorStrategy SupervisorStrategy() => new OneForOneStrategy(error =>
        {
            proxy.Tell(new Failed(error));
            return Directive.Stop;
        });

        protected override void OnReceive(object message) => child.Forward(message);
    }
}
