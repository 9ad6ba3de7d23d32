using ActorSat.Solver.Sharing;
using ActorSat.Solver.Sharing.Stores;
using ActorSat.Solver.Sharing.Topologies;

namespace ActorSat.Solver.Tests.Sharing;

/// <summary>Clauses are told apart by their first literal.</summary>
public sealed class StoreTests
{
    private static readonly SharingOptions Options = new()
    {
        BufferLiterals = 1000,
        ReplyLiterals = 1000,
        ReplyClauses = 1000,
        MergeLiterals = 1000,
        Replication = 6,
        Branching = 2,
        FilterClauses = 1000,
        Order = ClauseOrder.Size,
    };

    [Fact]
    public void The_log_sends_each_clause_once_to_each_peer_and_again_to_a_new_incarnation()
    {
        var log = Filled(new LogStore(Options), Clause(1), Clause(2));
        Assert.Equal([1, 2], Ask(log, new Pull(7)));
        log.AddOwn(Clause(3));
        Assert.Equal([3], Ask(log, new Pull(7)));
        Assert.Null(Ask(log, new Pull(7)));
        log.ForgetPeer(7);
        Assert.Equal([1, 2, 3], Ask(log, new Pull(7)));
    }

    [Fact]
    public void The_log_keeps_to_the_limits_of_a_pull()
    {
        SharedClause[] clauses = [Clause(1, size: 9, glue: 1), Clause(2, size: 3, glue: 3), Clause(3, size: 4, glue: 2)];
        Assert.Equal([2, 3], Ask(Filled(new LogStore(Options), clauses), new Pull(7, SizeLimit: 8)));
        Assert.Equal([2, 3], Ask(Filled(new LogStore(Options), clauses), new Pull(7, Budget: 13)));
        Assert.Equal(
            [1, 3], Ask(Filled(new LogStore(Options with { Order = ClauseOrder.Glue }), clauses), new Pull(7, Budget: 13)));
    }

    [Fact]
    public void The_log_drops_its_oldest_and_can_leave_out_the_backlog()
    {
        var log = new LogStore(Options with { BufferLiterals = 12, EmptyReplies = true });
        for (int name = 1; name <= 5; name++)
        {
            log.AddOwn(Clause(name));
            log.EndGeneration();
        }
        Assert.Equal([3, 4, 5], Ask(log, new Pull(7)));
        Assert.Equal([5], Ask(log, new Pull(8, LatestOnly: true)));
        Assert.Empty(Ask(log, new Pull(8))!);
    }

    [Fact]
    public void The_log_gives_a_later_worker_a_warm_start_once()
    {
        var log = Filled(new LogStore(Options with { WarmLiterals = 8 }), Clause(1, size: 9), Clause(2), Clause(3, size: 5));
        log.SetWorkers(0, [0, 7]);
        log.SetWorkers(0, [0, 7, 8]);
        Assert.Equal([2], Ask(log, new Pull(7, SizeLimit: 3)));
        Assert.Equal([2, 3], Ask(log, new Pull(8, SizeLimit: 3)));
        Assert.Null(Ask(Filled(log, Clause(4, size: 5)), new Pull(8, SizeLimit: 3)));
    }

    [Theory]
    [InlineData(4, 20)]
    [InlineData(16, 5)]
    [InlineData(5000, 2)]
    public void Many_workers_share_a_warm_start_and_each_still_gives_something(int workers, int clauses)
    {
        var log = Filled(
            new LogStore(Options with { WarmLiterals = 80 }), [.. Enumerable.Range(1, 30).Select(id => Clause(id, size: 4))]);
        log.SetWorkers(0, [0]);
        log.SetWorkers(0, [.. Enumerable.Range(0, workers)]);
        Assert.Equal(clauses, Ask(log, new Pull(1))!.Count);
    }

    [Fact]
    public void Gossip_sends_the_top_k_by_glue_and_then_newest_first()
    {
        var gossip = Filled(
            new GossipStore(Options with { ReplyClauses = 3 }), Clause(1, glue: 3), Clause(2), Clause(3, glue: 3), Clause(4));
        Assert.Equal([4, 2, 3], Ask(gossip, new Pull(7)));
        Assert.Equal([1], Ask(gossip, new Pull(7)));
        Assert.Null(Ask(gossip, new Pull(7)));
    }

    [Fact]
    public void Gossip_forwards_to_others_until_enough_have_the_clause()
    {
        var gossip = new GossipStore(Options with { Replication = 3 });
        gossip.AddReceived(Clause(1), from: 5);
        Assert.Equal([null, [1], [1], null], Enumerable.Range(5, 4).Select(peer => Ask(gossip, new Pull(peer))));
    }

    [Fact]
    public void Gossip_drops_a_deleted_clause_and_charges_its_source_once()
    {
        var gossip = new GossipStore(Options);
        gossip.AddReceived(Clause(1, glue: 4), from: 5);
        gossip.Delete(Clause(1).Hash);
        Assert.Null(Ask(gossip, new Pull(7)));
        Assert.Equal([4], gossip.TakeDeletedGlues(5));
        Assert.Empty(gossip.TakeDeletedGlues(5));
    }

    [Fact]
    public void A_full_gossip_buffer_drops_what_all_have_and_then_its_tail()
    {
        var gossip = Filled(
            new GossipStore(Options with { BufferLiterals = 7 }), Clause(1), Clause(2, glue: 5), Clause(3, glue: 3));
        Assert.Equal([1, 3], Ask(gossip, new Pull(7)));
        Assert.Equal([4], Ask(Filled(gossip, Clause(4, glue: 9)), new Pull(7)));
    }

    [Theory]
    [InlineData(1, 470)]
    [InlineData(8, 2528)]
    [InlineData(1000, 4000)]
    public void The_merge_budget_levels_off(int workers, int expected) =>
        Assert.Equal(expected, MergeStore.Budget(workers, 500, 4000));

    [Fact]
    public void A_merge_brings_the_best_of_all_to_all_and_the_rest_later()
    {
        var merge = new Merge(Options with { MergeLiterals = 9 }, [0, 2, 3, 5, 8, 9]);
        foreach (var (id, size) in new[] { (9, 2), (5, 3), (0, 4), (3, 5) })
            merge.Stores[id].AddOwn(Clause(size, size));
        merge.Stores[8].AddOwn(Clause(2, 2));
        Assert.All(merge.Period(), names => Assert.Equal([2, 3, 4], names.Order()));
        Assert.All(merge.Period(), names => Assert.Equal([5], names));
    }

    [Fact]
    public void A_silent_worker_delays_a_merge_and_does_not_stop_it()
    {
        var merge = new Merge(Options, [0, 1, 2, 3, 4]);
        merge.Stores.Remove(4);
        merge.Stores[3].AddOwn(Clause(1));
        var periods = Enumerable.Range(0, 3).Select(_ => merge.Period()).ToList();
        Assert.All(Enumerable.Range(0, 4), worker => Assert.Equal([1], periods.SelectMany(period => period[worker])));
    }

    private static SharedClause Clause(int name, int size = 3, int glue = 2) =>
        new([name, .. Enumerable.Range(100, size - 1)], glue);

    private static T Filled<T>(T store, params SharedClause[] clauses)
        where T : Store
    {
        Array.ForEach(clauses, store.AddOwn);
        return store;
    }

    private static List<int>? Ask(Store store, Pull pull)
    {
        store.Serve(pull);
        return store.Replies.TryDequeue(out var reply) ? [.. reply.Clauses.Select(clause => clause.Literals[0])] : null;
    }

    private sealed class Merge
    {
        private readonly TreeTopology tree;
        private readonly int[] live;

        public Merge(SharingOptions options, int[] live)
        {
            (tree, this.live) = (new TreeTopology(options), live);
            foreach (int id in live)
                (Stores[id] = new MergeStore(options)).SetWorkers(id, live);
        }

        public SortedDictionary<int, MergeStore> Stores { get; } = [];

        /// <summary>Every worker pulls once. Returns what each then takes in.</summary>
        public List<int>[] Period()
        {
            var taken = Stores.ToDictionary(pair => pair.Key, _ => new List<int>());
            foreach (var (id, store) in Stores)
            {
                store.EndGeneration();
                foreach (int peer in tree.Neighbours(id, live))
                    Stores.GetValueOrDefault(peer)?.Serve(new Pull(id));
            }
            while (Stores.FirstOrDefault(pair => pair.Value.Replies.Count > 0) is { Value: not null } sender)
            {
                var reply = sender.Value.Replies.Dequeue();
                if (Stores[reply.To].Receive(sender.Key, reply.Clauses))
                    taken[reply.To].AddRange(reply.Clauses.Select(clause => clause.Literals[0]));
            }
            return [.. taken.Values];
        }
    }
}
