using ActorSat.Protocol;
using Akka.Actor;
using Akka.TestKit;

namespace ActorSat.Nodes.Tests.Jobs;

public sealed class RankedLineUpTests : JobTestKit
{
    [Fact]
    public void The_best_entry_moves_to_a_node_that_stays()
    {
        var (supervisor, _, second) = TwoNodes("[stable, focused, greedy]");
        supervisor.Tell(new NodeGone("first", Departure.Lost, "it fell silent"));

        second.ExpectMsg(new StopWorker(2));
        Assert.Equal(0, Assert.Single(second.ExpectMsg<StartWorkers>().Workers).Id);
    }

    [Fact]
    public void Nobody_is_restarted_while_the_right_configurations_run()
    {
        var (supervisor, first, second) = TwoNodes("[stable, focused, stable]");
        supervisor.Tell(new NodeShare("first", 0), first);
        supervisor.Tell(new NodeShare("second", 3), second);

        Assert.Equal(0, Assert.Single(second.ExpectMsg<StartWorkers>().Workers).Id);
    }

    /// <summary>The first node has worker 0, and the second has workers 1 and 2.</summary>
    private (IActorRef Supervisor, TestProbe First, TestProbe Second) TwoNodes(string lineUp)
    {
        var job = NewJob(0, $"line-up={lineUp}");
        var ranked = job.Job with { Settings = job.Job.Settings with { RankedLineUp = true } };
        var supervisor = Start(job with { Job = ranked, Host = new PlayedCluster() });
        var (first, second) = (CreateTestProbe(), CreateTestProbe());
        supervisor.Tell(new NodeShare("first", 1), first);
        supervisor.Tell(new NodeShare("second", 2), second);
        Assert.Equal([1, 2], second.ExpectMsg<StartWorkers>().Workers.Select(incarnation => incarnation.Id));
        return (supervisor, first, second);
    }
}
