using ActorSat.Csp.Problems;
using ActorSat.Csp.Search;
using ActorSat.Nodes.Kinds.Csp;
using ActorSat.Nodes.Runtime;
using ActorSat.Protocol;
using ActorSat.Solver;
using Akka.Actor;

namespace ActorSat.Nodes.Tests.Jobs;

public sealed class BacktrackingTests : JobTestKit
{
    private static readonly Ordering[] Mixed = [Ordering.MaxDegree, Ordering.All[5], Ordering.MaxDegree];

    [Fact]
    public async Task A_dead_workers_part_goes_out_again_and_its_late_word_counts_for_nothing()
    {
        var distributor = Real(new ModelB(3, 2, 1, 1).Generate(0), new Strategy([Ordering.MaxDegree]), 1).Distributor;
        var job = NewJob(1, "worker.restart-delay=0") with { Distributor = distributor };
        var supervisor = Start(job);
        var lost = Mail(0).FishForMessage<SearchPart>(_ => true);

        supervisor.Tell(new ForWorkers([0], Crash.Instance));
        Assert.Equal(lost, Mail(0, 1).FishForMessage<SearchPart>(_ => true));
        supervisor.Tell(new PartDone(Statistics(0, 0), lost.Value));
        supervisor.Tell(new PartDone(Statistics(0, 1), lost.Value));
        var last = Mail(0, 1).ExpectMsg<SearchPart>();
        Assert.NotEqual(lost, last);
        Assert.False(job.Outcome.Task.IsCompleted);

        supervisor.Tell(new PartDone(Statistics(0, 1), last.Value));
        Assert.Equal(Answer.Unsatisfiable, (await Outcome(job)).Answer);
    }

    [Fact]
    public void A_part_that_is_reported_twice_does_not_count_for_the_next()
    {
        var distributor = Real(new ModelB(3, 2, 1, 1).Generate(0), new Strategy([Ordering.MaxDegree]), 1).Distributor!;
        Peer[] live = [new(0, 0, ActorRefs.Nobody)];
        PartDone DoneWithNext() =>
            new(Statistics(0), Assert.IsType<SearchPart>(Assert.Single(distributor.Deal(live)).Order).Value);
        var first = DoneWithNext();
        Assert.Null(distributor.Close(first));
        var second = DoneWithNext();

        Assert.Null(distributor.Close(first));
        Assert.Equal(Answer.Unsatisfiable, distributor.Close(second)?.Answer);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Workers_that_crash_with_their_first_part_still_give_the_right_answer(bool cooperative)
    {
        HashSet<Answer> answers = [];
        for (int seed = 0; seed < 20; seed++)
        {
            var problem = new ModelB(8, 6, 0.72m, 0.35m + seed * 0.02m).Generate(seed);
            var job = Real(problem, new Strategy(Mixed) { Cooperative = cooperative }, 3, "worker.restart-delay=0");
            var real = job.Factory;
            // Worker 0 fails at first, and with odd seeds every time, until it is retired.
            bool always = seed % 2 == 1;
            job = job with
            {
                Factory = (incarnation, uplink) => incarnation.Id == 0 && (always || incarnation.Number == 0)
                    ? Props.Create(() => new FailsOnPart())
                    : real(incarnation, uplink),
            };
            Start(job);

            var network = new Network(problem);
            var expected = new Simulation(network, true, long.MaxValue >> 8).Play([Ordering.All[0]], false).Answer;
            Assert.Equal((seed, expected), (seed, (await Outcome(job)).Answer));
            answers.Add(expected);
        }
        Assert.Equal(2, answers.Count);
    }

    [Fact]
    public async Task The_simulated_clock_repeats_a_run()
    {
        async Task<(int?, long, long)> Run()
        {
            var job = Real(ModelB.Parse("C").Generate(3), new Strategy(Mixed), 3, "clock.enabled=on", "clock.round-ticks=50");
            Start(job);
            var result = await Outcome(job);
            Assert.NotEqual(Answer.Unknown, result.Answer);
            return (result.Winner, result.SpanTicks, result.Sum(stats => stats.Ticks));
        }
        Assert.Equal(await Run(), await Run());
    }

    private JobSetup Real(Problem problem, Strategy strategy, int workers, params string[] settings)
    {
        var payload = new CspPayload(problem, strategy);
        return NewJob(payload, new CspDistributor(new Dealer(payload.Network, strategy)), workers, settings);
    }

    private sealed class FailsOnPart : UntypedActor
    {
        protected override void OnReceive(object message)
        {
            if (message is SearchPart)
                throw new InvalidOperationException("dropped its part");
            if (message is Finish)
                Context.Stop(Self);
        }
    }
}
