using ActorSat.Nodes.Cluster.Delivery;
using ActorSat.Nodes.Cluster.Transport;
using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Proofs;
using ActorSat.Nodes.Runtime;
using ActorSat.Protocol.Wire;
using Akka.Actor;
using Verb = ActorSat.Protocol.Wire.ProofRequest.Types.Verb;

namespace ActorSat.Nodes.Cluster.Proofs;

/// <summary>Brings the parts of a job's proof from other processes into a store. One that does not answer is skipped.</summary>
internal sealed class PartCollector(ActorSystem system, PacketSender packets, TimeSpan silenceLimit, ulong job)
{
    private const int MostAtOnce = 16;

    public async Task CollectAsync(
        IEnumerable<Endpoint> nodes, Predicate<PartName> wanted, ProofStore store, CancellationToken cancellation)
    {
        Endpoint[] others = [.. nodes.Except([packets.Self])];
        var lists = await Task.WhenAll(others.Select(node => Call(node, Verb.List)))
            .WaitAsync(cancellation).ConfigureAwait(false);
        var copies = others.Zip(lists).SelectMany(each => each.Second.Select(held => (Node: each.First, Held: held)))
            .Where(copy => copy.Held.Name.Job == job && wanted(copy.Held.Name)).GroupBy(copy => copy.Held.Name);
        var options = new ParallelOptions { MaxDegreeOfParallelism = MostAtOnce, CancellationToken = cancellation };
        await Parallel.ForEachAsync(copies, options, async (ofPart, stop) =>
        {
            var part = store.Open(ofPart.Key);
            foreach (var (node, held) in ofPart.OrderByDescending(copy => copy.Held.Bytes))
            {
                if (part.Length < held.Bytes)
                    await Call(node, Verb.Read, (part, held.Bytes)).WaitAsync(stop).ConfigureAwait(false);
            }
        }).ConfigureAwait(false);
    }

    /// <summary>Tells the nodes that they need not keep them.</summary>
    public Task DropAsync(IEnumerable<Endpoint> nodes) => Task.WhenAll(nodes.Select(node => Call(node, Verb.Drop)));

    private Task<HeldPart[]> Call(Endpoint node, Verb verb, (ProofPart Part, long Bytes)? reading = null)
    {
        var end = LinkEnd.Calling(node, Opening.Types.Purpose.Proof, job, silenceLimit);
        var request = new ProofRequest { Verb = verb, Part = reading?.Part.Name ?? new PartName { Job = job } };
        var outcome = new TaskCompletionSource<HeldPart[]>(TaskCreationOptions.RunContinuationsAsynchronously);
        system.ActorOf(PropsFactory.Of(() => new ProofCall(end, packets, request, reading, outcome)));
        return outcome.Task;
    }
}
