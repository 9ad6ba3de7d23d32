using ActorSat.Nodes.Kinds.Posl;
using ActorSat.Protocol;
using ActorSat.Solver;
using ActorSat.Solver.Core;
using ActorSat.Solver.Numerics;
using Akka.Actor;

namespace ActorSat.Nodes.Tests.Jobs;

public sealed class PoslDistributorTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(20)]
    public void Whoever_comes_and_goes_every_solver_has_a_worker_and_every_worker_a_solver(int declared)
    {
        var (distributor, random) = (new PoslDistributor(declared), new Rng(declared));
        var live = new SortedDictionary<int, Peer>();
        for (int step = 0; step < 500; step++)
        {
            int id = random.Below(8);
            if (!live.Remove(id))
                live[id] = new Peer(id, step, ActorRefs.Nobody);
            var orders = distributor.Deal([.. live.Values]);
            if (live.Count == 0)
                continue;

            var (told, order) = Assert.Single(orders);
            int[] holders = [.. ((SolverPlaces)order).Places.Select(place => place.Worker)];
            Assert.Equal(live.Values, told);
            Assert.DoesNotContain(SolverPlace.Nobody, holders[..declared]);
            Assert.Equal(live.Keys, holders.Where(holder => holder != SolverPlace.Nobody).Distinct().Order());
            int[] loads = [.. live.Keys.Select(worker => holders.Count(holder => holder == worker))];
            Assert.InRange(loads.Max() - loads.Min(), 0, 1);
        }
    }

    [Fact]
    public void A_crash_restarts_only_the_solvers_of_the_worker_that_crashed()
    {
        var distributor = new PoslDistributor(4);
        Assert.Equal([new(0, 0), new(1, 0), new(0, 0), new(1, 0)], Deal(distributor, new(0, 0), new(1, 0)));
        Assert.Equal([new(1, 1), new(1, 0), new(1, 1), new(1, 0)], Deal(distributor, new Incarnation(1, 0)));
        Assert.Equal([new(0, 2), new(1, 0), new(0, 2), new(1, 0)], Deal(distributor, new(0, 1), new(1, 0)));
    }

    [Fact]
    public void The_job_ends_when_the_last_holder_says_so_and_on_nobody_elses_word()
    {
        var distributor = new PoslDistributor(1);
        Deal(distributor, new(0, 0), new(1, 0));
        Assert.Null(distributor.Close(Done(new(0, 0), 0)));

        // The spare's worker dies, and the idle one takes the spare over.
        Assert.Equal([new(SolverPlace.Nobody, 0), new(0, 1)], Deal(distributor, new Incarnation(0, 0)));
        Assert.All(
            [Done(new(0, 0), 0), Done(new(1, 0), 1), Done(new(0, 0), -1), Done(new(0, 0), 2)],
            stray => Assert.Null(distributor.Close(stray)));
        Assert.Equal(Answer.Unknown, distributor.Close(Done(new(0, 0), 1))?.Answer);
    }

    private static PartDone Done(Incarnation worker, int place) => new(new WorkerStatistics(worker, "", new Counters()), place);

    private static SolverPlace[] Deal(PoslDistributor distributor, params Incarnation[] incarnations)
    {
        var orders = distributor.Deal([.. incarnations.Select(each => new Peer(each.Id, each.Number, ActorRefs.Nobody))]);
        return [.. ((SolverPlaces)Assert.Single(orders).Order).Places];
    }
}
