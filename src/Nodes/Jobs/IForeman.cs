using ActorSat.Protocol;

namespace ActorSat.Nodes.Jobs;

/// <summary>Keeps the books of a job whose workers divide the search. Only the job's supervisor calls it.</summary>
internal interface IForeman
{
    /// <summary>Takes back the parts of lives that have ended, deals what is open, and says who must be told what.</summary>
    List<(IReadOnlyList<Peer> Workers, object Order)> Deal(IReadOnlyList<Peer> live);

    /// <summary>Notes that a part is over. Returns the job's result if that ends it.</summary>
    JobResult? Close(PartDone done);
}
