using ActorSat.Nodes.Cluster.Transport;
using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Faults;
using ActorSat.Protocol;
using ActorSat.Solver;
using Akka.Actor;

namespace ActorSat.Nodes.Tests.Faults;

public sealed class FaultPlanTests : IDisposable
{
    private readonly string path = Path.GetTempFileName();

    public void Dispose() => File.Delete(path);

    [Fact]
    public void Equal_seeds_give_equal_faults_in_the_order_of_time()
    {
        var plan = Read("""
            faults {
              often { action = crash-worker, at = 10s, every = 100ms, until = 110s }
              once { action = stall-worker, at = 1s, for = 2s, target = 3 }
            }
            """);

        Fault[] faults = [.. plan.Schedule(jobSeed: 1)];

        Assert.Equal(faults, plan.Schedule(jobSeed: 1));
        Assert.NotEqual(faults, plan.Schedule(jobSeed: 2));
        Assert.Equal(faults.OrderBy(fault => fault.At), faults);
        Assert.Equal((1.0, 3, TimeSpan.FromSeconds(2)), (faults[0].At.TotalSeconds, faults[0].Rule.Target, faults[0].Rule.For));
        Assert.InRange(faults.Length, 900, 1100);
        Assert.All(faults[1..], fault => Assert.InRange(fault.At.TotalSeconds, 10, 110));
        Assert.False(plan.NeedsNetwork);
    }

    [Theory]
    [InlineData("seed = 1", "it has no group 'faults'")]
    [InlineData("seed =\nfaults {}", "seed must be ")]
    [InlineData("format = 2, faults {}", "format must be 1")]
    [InlineData("faults.a { action = crash, at = 1s }", "faults.a.action must be one of crash-worker, ")]
    [InlineData("faults.a { action = heal }", "faults.a needs an action, and a time")]
    [InlineData("faults.a { action = drop, at = 1s }", "faults.a.share is missing")]
    [InlineData("faults.a { action = drop, at = 1s, share = 20 }", "faults.a.share must be a number from 0 to 1")]
    [InlineData("faults.a { action = drop, every = 1s, share = 0.1 }", "faults.a.for is missing")]
    [InlineData("faults.a { action = heal, every = 0 }", "faults.a.every must be a time from 0.01")]
    [InlineData("faults.a { action = crash-worker, at = 1s, for = 1s }", "there is no setting faults.a.for")]
    [InlineData("faults.a { action = crash-worker, at = 1s, targt = 1 }", "faults.a.target")]
    [InlineData("faults.a { action = kill-node, at = 1s }", "a plan ends only nodes that it started")]
    public void A_mistake_is_named_with_its_place(string text, string complaint)
    {
        string message = Assert.Throws<UserException>(() => Read(text)).Message;

        Assert.StartsWith(path, message, StringComparison.Ordinal);
        Assert.Contains(complaint, message, StringComparison.Ordinal);
    }

    [Fact]
    public void Frames_are_dropped_and_repeated_in_their_shares_and_only_for_the_peer()
    {
        var (faults, peer, other) = (new NetworkFaults(), new Endpoint("a", 1), new Endpoint("b", 1));
        int Delivered(Endpoint to)
        {
            int count = 0;
            for (int frame = 0; frame < 1000; frame++)
                faults.Pass(to, [], _ => count++);
            return count;
        }

        faults.Add(new Disturbance { Peer = peer, Dropped = 0.5 });
        Assert.InRange(Delivered(peer), 450, 550);
        faults.Add(new Disturbance { Repeated = 1 });
        Assert.Equal(2000, Delivered(other));
        faults.Add(new Disturbance { Peer = other, Cut = true });
        Assert.Equal((0, true, false), (Delivered(other), faults.IsCut(other), faults.IsCut(peer)));
    }

    [Fact]
    public void A_job_has_recovered_when_the_victims_are_gone_and_made_up_for()
    {
        static Peer Live(int id, int number) => new(id, number, ActorRefs.Nobody);
        var (recoveries, fault) = (new Recoveries(), new Fault(TimeSpan.Zero, new FaultRule("a", FaultAction.KillNode), 0));
        recoveries.Struck(fault, TimeSpan.FromSeconds(1), new Roster([Live(0, 0), Live(1, 0)]), [Live(1, 0)]);

        Assert.Empty(recoveries.Over(new Roster([Live(0, 1), Live(1, 0)]), TimeSpan.FromSeconds(2)));
        Assert.Empty(recoveries.Over(new Roster([Live(0, 1)]), TimeSpan.FromSeconds(3)));
        Assert.Equal([(fault, TimeSpan.FromSeconds(3))], recoveries.Over(new([Live(0, 1), Live(1, 1)]), TimeSpan.FromSeconds(4)));
    }

    private FaultPlan Read(string text)
    {
        File.WriteAllText(path, text);
        return FaultPlanReader.Read(path);
    }
}
