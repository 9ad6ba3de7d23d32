using ActorSat.Nodes.Cluster.Delivery;
using ActorSat.Nodes.Cluster.Transport;
using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Runtime;
using ActorSat.Protocol.Wire;
using Akka.Actor;

namespace ActorSat.Nodes.Cluster.Store;

/// <summary>A node's reply, with the bytes that followed it.</summary>
internal sealed record StoreAnswer(StoreReply Reply, byte[] Bytes);

/// <summary>One request about a submitted job, on a link of its own.</summary>
internal sealed class StoreCall(
    LinkEnd end, PacketSender packets, LinkMessage[] request, TaskCompletionSource<StoreAnswer?> outcome) : LinkOwner
{
    private StoreReply? reply;
    private PieceBuffer? body;

    /// <summary>Null if the link ended first.</summary>
    public static Task<StoreAnswer?> AskAsync(
        IActorRefFactory parent, PacketSender packets, Endpoint node, TimeSpan silenceLimit, StoreRequest request, byte[] bytes)
    {
        var end = LinkEnd.Calling(node, Opening.Types.Purpose.Store, request.Job.Id, silenceLimit);
        var outcome = new TaskCompletionSource<StoreAnswer?>(TaskCreationOptions.RunContinuationsAsynchronously);
        LinkMessage[] messages = [new() { Request = new(request) { Bytes = bytes.Length } }, .. PieceBuffer.Cut(bytes)];
        parent.ActorOf(PropsFactory.Of(() => new StoreCall(end, packets, messages, outcome)));
        return outcome.Task;
    }

    protected override void PreStart() => Array.ForEach(request, Context.ActorOf(Link.PropsOf(end, packets, Self)).Tell);

    protected override void PostStop() => outcome.TrySetResult(null);

    protected override void Read(Received received)
    {
        if (body is null)
            body = new PieceBuffer((reply = received.Message.Reply ?? throw new BadMessageException("a reply is missing")).Bytes);
        else
            body.Add(received.Message);
        if (body.Complete && outcome.TrySetResult(new StoreAnswer(reply!, body.ToArray())))
            Context.Stop(Self);
    }

    protected override void Handle(object message)
    {
        if (message is LinkEnded)
            Context.Stop(Self);
    }
}
