using ActorSat.Solver.Sharing;
using ActorSat.Solver.Simplification;
using Akka.Actor;

namespace ActorSat.Protocol;

/// <summary>A message between workers. Search goes on without it, so a full mailbox or a network may drop it.</summary>
internal interface IPeerMessage : IJobMessage
{
    int From { get; }
}

/// <summary>Asks a worker for clauses. The asker does not wait.</summary>
/// <param name="From">The asker's id.</param>
/// <param name="SizeLimit">The longest clause that the asker wants.</param>
/// <param name="Budget">The most literals that it wants.</param>
/// <param name="LatestOnly">Whether it wants nothing that was learned while it was not listening.</param>
/// <param name="Insist">Whether it wants a reply even if that is empty.</param>
internal sealed record PullClauses(
    int From, int SizeLimit = int.MaxValue, int Budget = int.MaxValue, bool LatestOnly = false, bool Insist = false)
    : IPeerMessage;

internal sealed record ClauseBatch(int From, IReadOnlyList<SharedClause> Clauses) : IPeerMessage;

/// <summary>From the worker that simplifies for its process, which it never leaves. Null until it has a revision.</summary>
internal sealed record Revised(int From, Revision? Revision) : IPeerMessage;

/// <summary>An incarnation of a worker, and where its mail goes.</summary>
internal sealed record Peer(int Id, int Number, IActorRef Actor)
{
    public Incarnation Incarnation => new(Id, Number);

    /// <summary>The same for all workers of one process.</summary>
    public string Node { get; init; } = "";
}

/// <summary>From the job: all its live workers, by rising id.</summary>
internal sealed record Roster(IReadOnlyList<Peer> Peers) : IJobMessage
{
    /// <summary>Counts the job's rosters.</summary>
    public int Version { get; init; }
}

/// <summary>From the job: new facts, or the pool's contents for a worker that has just started.</summary>
internal sealed record ClauseBroadcast(IReadOnlyList<SharedClause> Clauses) : IJobMessage;
