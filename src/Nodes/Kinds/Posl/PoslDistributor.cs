using ActorSat.Nodes.Runtime;
using ActorSat.Protocol;
using ActorSat.Solver;

namespace ActorSat.Nodes.Kinds.Posl;

/// <summary>
/// Deals a program's solvers to the live workers. Each declared solver has a worker until it ends. A worker that would have
/// none runs a spare: a solver of a further copy of the set. A solver that moves starts over, so few are moved.
/// </summary>
/// <param name="declared">How many solvers the program has. They take the first places.</param>
internal sealed class PoslDistributor(int declared) : IWorkDistributor
{
    private readonly List<Place> places = [];

    // The places that each incarnation holds, in the order in which it got them.
    private readonly OrderedDictionary<Incarnation, List<Place>> holdings = [];

    public List<(IReadOnlyList<Peer> Workers, IWorkOrder Order)> Deal(IReadOnlyList<Peer> live)
    {
        Incarnation[] incarnations = [.. live.Select(worker => worker.Incarnation)];
        Incarnation[] gone = [.. holdings.Keys.Except(incarnations)], newcomers = [.. incarnations.Except(holdings.Keys)];
        Array.ForEach(gone, Reclaim);
        if (live.Count == 0 || gone.Length + newcomers.Length == 0)
            return [];
        foreach (var newcomer in newcomers)
            holdings[newcomer] = [];
        while (places.Count < Math.Max(declared, live.Count))
            places.Add(new Place());

        foreach (var place in places.Take(declared).Where(place => place.Open))
            Give(place, holdings.MinBy(held => held.Value.Count).Key);
        Array.ForEach(newcomers, EvenOut);
        foreach (var (idle, spare) in incarnations.Where(each => holdings[each].Count == 0).Zip(places.Where(each => each.Open)))
            Give(spare, idle);
        return [(live, new SolverPlaces([.. places.Select(place => new SolverPlace(place.Worker, place.Start))]))];
    }

    public JobResult? Close(IPartReport part)
    {
        var done = (PartDone)part;
        if (places.ElementAtOrDefault(done.Part) is not { } place
            || holdings.GetValueOrDefault(done.Statistics.Worker)?.Remove(place) != true)
        {
            return null;
        }
        (place.Worker, place.Ended) = (SolverPlace.Nobody, true);
        return holdings.Values.Any(held => held.Count > 0)
            ? null
            : new JobResult(Answer.Unknown) { Shortfall = "every solver has ended without a solution" };
    }

    private void Reclaim(Incarnation incarnation)
    {
        holdings.Remove(incarnation, out var held);
        held!.ForEach(place => place.Worker = SolverPlace.Nobody);
    }

    /// <summary>Takes from the busiest workers the solvers that they got last, which have the least to lose.</summary>
    private void EvenOut(Incarnation newcomer)
    {
        while (holdings.Values.MaxBy(held => held.Count) is { } busiest && busiest.Count > holdings[newcomer].Count + 1)
        {
            Give(busiest[^1], newcomer);
            busiest.RemoveAt(busiest.Count - 1);
        }
    }

    private void Give(Place place, Incarnation incarnation)
    {
        (place.Worker, place.Start) = (incarnation.Id, place.Start + 1);
        holdings[incarnation].Add(place);
    }

    private sealed class Place
    {
        public int Worker { get; set; } = SolverPlace.Nobody;

        public int Start { get; set; } = -1;

        public bool Ended { get; set; }

        public bool Open => Worker == SolverPlace.Nobody && !Ended;
    }
}
