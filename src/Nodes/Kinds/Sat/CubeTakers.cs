using ActorSat.Protocol;

namespace ActorSat.Nodes.Kinds.Sat;

/// <summary>Chooses which of a job's engines take cubes. Times are the job's elapsed ticks.</summary>
/// <param name="leastWorkers">The size of the smallest job that splits by itself.</param>
internal sealed class CubeTakers(int leastWorkers)
{
    private Dictionary<int, long> arrivals = [];

    public Peer[] Engines { get; private set; } = [];

    public void Follow(Peer[] engines, long now)
    {
        Engines = engines;
        arrivals = engines.ToDictionary(worker => worker.Id, worker => arrivals.GetValueOrDefault(worker.Id, now));
    }

    public int Seasoned(long now) => Engines.Count(worker => !IsNew(worker, now));

    /// <summary>Newcomers have their share by themselves, or each join would take seasoned workers off the whole formula.</summary>
    /// <param name="takersOf">How many of so many workers take cubes.</param>
    /// <param name="now">The time.</param>
    public Peer[] Choose(Func<int, int> takersOf, long now) =>
        [.. Engines.GroupBy(worker => IsNew(worker, now)).SelectMany(group => Among([.. group], takersOf(group.Count())))];

    // The first workers have the best configurations, and stay longest on the whole formula. The next ones are the
    // likeliest to be on the job's own node.
    private Peer[] Among(Peer[] workers, int takers)
    {
        int end = Math.Min(Math.Max(takers + 1, leastWorkers), workers.Length);
        return workers[(end - takers)..end];
    }

    // It has been there for less than half of the run.
    private bool IsNew(Peer worker, long now) => 2 * arrivals[worker.Id] > now;
}
