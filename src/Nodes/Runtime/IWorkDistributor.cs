using ActorSat.Protocol;
using Akka.Actor;

namespace ActorSat.Nodes.Runtime;

/// <summary>Divides the search among the workers of a job. Only the job's supervisor calls it.</summary>
internal interface IWorkDistributor
{
    /// <summary>Comes first. One that gets its work from outside tells the supervisor a report, to have it dealt.</summary>
    void Start(IActorRef supervisor) { }

    /// <summary>Takes back the parts of workers that have gone, deals what is open, and says who must be told what.</summary>
    List<(IReadOnlyList<Peer> Workers, IWorkOrder Order)> Deal(IReadOnlyList<Peer> live);

    /// <summary>Notes what became of a part. Returns the job's result if that ends it.</summary>
    JobResult? Close(IPartReport part);
}
