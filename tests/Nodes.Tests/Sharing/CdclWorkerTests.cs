using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Kinds.Sat;
using ActorSat.Nodes.Runtime;
using ActorSat.Protocol;
using ActorSat.Solver.Sharing;
using Akka.Actor;
using Akka.TestKit.Xunit2;

namespace ActorSat.Nodes.Tests.Sharing;

/// <summary>One worker, with id 0, on a formula that it will not solve. The test is its job, and probes are its peers.</summary>
public sealed class CdclWorkerTests() : TestKit(ActorHost.Defaults.WithFallback("akka.test.single-expect-default = 60s"))
{
    private static readonly SharedClause[] Gift = [new([1, 2, 3], 2), new([-4, 5, 6], 2)];

    private long now;

    [Fact]
    public void It_pulls_without_waiting_for_replies_and_answers_pulls_between_slices()
    {
        var peer = CreateTestProbe();
        var worker = Start();
        worker.Tell(RosterOf(worker, peer));
        for (int pulls = 0; pulls < 5; pulls++)
            Assert.Equal(0, peer.ExpectMsg<PullClauses>().From);

        var batch = (ClauseBatch)peer.FishForMessage(message =>
        {
            worker.Tell(new PullClauses(1, SizeLimit: 30, Budget: 100));
            return message is ClauseBatch;
        });
        Assert.InRange(batch.Clauses.Sum(clause => clause.Size), 2, 100);

        Watch(worker);
        worker.Tell(Finish.Instance);
        Assert.True(FishForMessage<FinalStatistics>(_ => true).Statistics.Pulls[1] >= 5);
        ExpectTerminated(worker);
    }

    [Theory]
    [InlineData("all")]
    [InlineData("gossip")]
    public void It_takes_a_clause_once_even_from_a_worker_that_has_left(string policy)
    {
        var worker = Start("clock.enabled=on", $"sharing.policy={policy}");
        Round(worker, RosterOf(worker, Nobody.Instance));
        Round(worker, new ClauseBatch(1, Gift), new ClauseBatch(1, Gift), new ClauseBatch(9, [new([7, 8, 9], 2)]));
        worker.Tell(Finish.Instance);
        var statistics = ExpectMsg<FinalStatistics>().Statistics;
        Assert.Equal((5, 3, 3), (statistics.Received, statistics.Accepted, statistics.Counters.Imported));
    }

    [Fact]
    public void It_neither_answers_nor_asks_a_worker_that_has_left_and_starts_over_with_its_next_incarnation()
    {
        var worker = Start("clock.enabled=on", "sharing.policy=gossip");
        Round(worker, RosterOf(worker, Nobody.Instance));
        int Sent(params object[] mail) => Round(worker, mail).OfType<ClauseBatch>().Sum(batch => batch.Clauses.Count);
        int first = Sent(new PullClauses(1));
        Assert.True(first > 0);
        Assert.DoesNotContain(
            Round(worker, new Roster([new Peer(0, 0, worker)]), new PullClauses(1)), mail => mail is IPeerMessage);
        Assert.True(Sent(RosterOf(worker, Nobody.Instance), new PullClauses(1)) > first);
    }

    [Fact]
    public void It_offers_nothing_that_the_proof_writer_has_not_acknowledged()
    {
        var (peer, writer) = (CreateTestProbe(), CreateTestProbe());
        var worker = Start(
            writer, "sharing.policy=all", "sharing.policies.all.empty-replies=on", "worker.proof-chunks-in-flight=2");
        worker.Tell(RosterOf(worker, peer));
        int Offered()
        {
            worker.Tell(new PullClauses(1));
            return peer.FishForMessage<ClauseBatch>(_ => true).Clauses.Count;
        }
        writer.ReceiveN(2);
        Assert.Equal(0, Offered());
        worker.Tell(new ProofAck(2));
        Assert.True(Offered() > 0);
    }

    [Fact]
    public void A_BESS_generation_lasts_K_conflicts()
    {
        var worker = Start("clock.enabled=on", "sharing.policy=bess");
        int pulls = Round(worker, RosterOf(worker, Nobody.Instance)).Count(mail => mail is PullClauses);
        worker.Tell(Finish.Instance);
        long generations = ExpectMsg<FinalStatistics>().Statistics.Counters.Conflicts / 25;
        Assert.True(generations > 5);
        Assert.Equal(generations + 1, pulls);
    }

    [Fact]
    public void The_bandit_answers_each_round_and_learns_who_pays()
    {
        var settings = SettingsReader.With("sharing.policy=gossip");
        var bandit = Sys.ActorOf(Props.Create(() => new BanditActor(0, settings, 1)).WithDispatcher("bandit-dispatcher"));
        var workers = new NodeMap(0, [[.. Enumerable.Range(0, 20)]]);
        List<int> asked = [];
        for (int round = 0; round < 200; round++)
        {
            var replies = asked.TakeLast(1).Select(peer => new Delivery(peer, peer == 4 ? [new(3, 2)] : []));
            bandit.Tell(new PullRound(workers, [.. replies], Now: 0));
            asked.Add(Assert.Single(ExpectMsg<Choices>().Pulls).Peer);
        }
        Assert.Equal([1, 2, 3, 4, 5, 6], asked.Distinct().Order());
        Assert.InRange(asked[100..].Count(peer => peer == 4), 80, 100);
    }

    [Fact]
    public void A_full_mailbox_drops_other_workers_messages_and_never_the_jobs()
    {
        var mailbox = new SheddingMailbox.Queue(capacity: 3);
        object[] mail = [new PullClauses(1), new ClauseBatch(1, Gift), new PullClauses(2), new PullClauses(3), Finish.Instance];
        Array.ForEach(mail, message => mailbox.Enqueue(TestActor, new Envelope(message, TestActor)));
        List<object> kept = [];
        while (mailbox.TryDequeue(out var envelope))
            kept.Add(envelope.Message);
        Assert.Equal([.. mail[..3], Finish.Instance], kept);
    }

    private static Roster RosterOf(IActorRef worker, IActorRef peer) => new([new Peer(0, 0, worker), new Peer(1, 0, peer)]);

    private IActorRef Start(params string[] settings) => Start(null, settings);

    private IActorRef Start(IActorRef? proofWriter, params string[] more)
    {
        var settings = SettingsReader.With(
            ["workers=2", "sharing.defaults.short-size=40", "engine.techniques.eliminate=off", "engine.lucky=off", .. more]);
        using var factory = new SatWorkerFactory(Samples.Random(500, planted: false), settings);
        return Sys.ActorOf(factory.Worker(default, new Uplink(TestActor, proofWriter)));
    }

    /// <summary>Plays the simulated clock for a round, and returns what the worker sent.</summary>
    private object[] Round(IActorRef worker, params object[] mail)
    {
        worker.Tell(new Advance(now, now += 500_000, mail));
        return [.. ExpectMsg<RoundDone>().Mail.Select(held => held.Message)];
    }
}
