using ActorSat.Nodes.Kinds.Sat;
using ActorSat.Protocol;
using Akka.Actor;

namespace ActorSat.Nodes.Tests.Jobs;

public sealed class CubeTakersTests
{
    private readonly CubeTakers takers = new(leastWorkers: 4);

    [Fact]
    public void The_first_worker_is_the_last_to_take_cubes()
    {
        Join(workers: 8, now: 0);
        Assert.Equal([3], Chosen(_ => 1, now: 0));
        Assert.Equal([1, 2, 3, 4, 5, 6, 7], Chosen(count => count - 1, now: 0));
        Assert.Equal([0, 1, 2, 3, 4, 5, 6, 7], Chosen(count => count, now: 0));
    }

    [Fact]
    public void Newcomers_displace_nobody_until_they_have_been_there_for_half_of_the_run()
    {
        Join(workers: 8, now: 0);
        Assert.Equal([1, 2, 3, 4], Chosen(count => count / 2, now: 100));
        Join(workers: 16, now: 100);
        Assert.Equal([1, 2, 3, 4, 9, 10, 11, 12], Chosen(count => count / 2, now: 199));
        Assert.Equal([1, 2, 3, 4, 5, 6, 7, 8], Chosen(count => count / 2, now: 200));
    }

    private void Join(int workers, long now) =>
        takers.Follow([.. Enumerable.Range(0, workers).Select(id => new Peer(id, 0, ActorRefs.Nobody))], now);

    private int[] Chosen(Func<int, int> takersOf, long now) => [.. takers.Choose(takersOf, now).Select(worker => worker.Id)];
}
