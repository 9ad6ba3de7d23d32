using ActorSat.Protocol;

namespace ActorSat.Nodes.Jobs;

/// <summary>Keeps the books of a job whose workers divide the search. Only the job's supervisor calls it.</summary>
internal interface IForeman
{
    /// <summary>Takes back the parts of lives that have ended, and finds parts for workers that have none.</summary>
    List<(Peer Worker, SearchPart Part)> Deal(IReadOnlyList<Peer> live);

    /// <summary>Notes that a life has refuted its part. True if the whole problem is then refuted.</summary>
    bool Refute(Ticket worker);
}
