namespace ActorSat.Solver.Sharing.Stores;

/// <summary>
/// Two logs, so that a clause crosses each link once. Workers of this node read the one with this worker's own clauses and
/// those that it fetched from other nodes. Other nodes read the one with all that this node has learned, each from where
/// the last of its workers left off.
/// </summary>
internal sealed class NodeRelay(SharingOptions options) : Store
{
    // A reply from another node is larger than a worker here takes at once, so it is passed on in parts.
    private const int LeastPart = 32, MostParts = 8;

    private readonly Queue<SharedClause> fetched = new();
    private readonly LogStore forWorkers = new(options);
    private readonly LogStore forNodes = new(options with { EmptyReplies = true, WarmLiterals = 0 });

    public NodeMap? Map { get; set; }

    private bool HasOtherNodes => Map is { Gateways.Length: > 0 };

    public override void AddOwn(SharedClause clause)
    {
        forWorkers.AddOwn(clause);
        if (HasOtherNodes)
            forNodes.AddOwn(clause);
    }

    public override void AddReceived(SharedClause clause, int from)
    {
        if (Map?.NodeOf(from) is not null)
            fetched.Enqueue(clause.AsRelayed());
        else if (HasOtherNodes && !clause.Relayed)
            forNodes.AddOwn(clause);
    }

    public override void Serve(Pull pull)
    {
        var (log, reader) = Map?.NodeOf(pull.Peer) is int node ? (forNodes, node) : (forWorkers, pull.Peer);
        log.Serve(pull with { Peer = reader });
        if (log.Replies.TryDequeue(out var reply))
            Replies.Enqueue(reply with { To = pull.Peer });
    }

    public override void ForgetPeer(int peer) => forWorkers.ForgetPeer(peer);

    public override void SetWorkers(int self, int[] live) => forWorkers.SetWorkers(self, live);

    public override void EndGeneration()
    {
        for (int part = LeastPart + fetched.Count / MostParts; part > 0 && fetched.TryDequeue(out var clause); part--)
            forWorkers.AddOwn(clause);
        forWorkers.EndGeneration();
    }
}
