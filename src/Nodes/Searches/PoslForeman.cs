using ActorSat.Nodes.Jobs;
using ActorSat.Protocol;
using ActorSat.Solver;

namespace ActorSat.Nodes.Searches;

/// <summary>
/// Deals a program's solvers to the live workers. Each declared solver has a worker until it ends. A worker that would have
/// none runs a spare: a solver of a further copy of the set. A solver that moves starts over, so few are moved.
/// </summary>
/// <param name="declared">How many solvers the program has. They take the first places.</param>
internal sealed class PoslForeman(int declared) : IForeman
{
    private readonly List<Place> places = [];

    // The places that each life holds, in the order in which it got them.
    private readonly OrderedDictionary<Ticket, List<Place>> hands = [];

    public List<(IReadOnlyList<Peer> Workers, object Order)> Deal(IReadOnlyList<Peer> live)
    {
        Ticket[] lives = [.. live.Select(worker => worker.Life)];
        Ticket[] gone = [.. hands.Keys.Except(lives)], newcomers = [.. lives.Except(hands.Keys)];
        Array.ForEach(gone, Reclaim);
        if (live.Count == 0 || gone.Length + newcomers.Length == 0)
            return [];
        foreach (var newcomer in newcomers)
            hands[newcomer] = [];
        while (places.Count < Math.Max(declared, live.Count))
            places.Add(new Place());

        foreach (var place in places.Take(declared).Where(place => place.Open))
            Give(place, hands.MinBy(hand => hand.Value.Count).Key);
        Array.ForEach(newcomers, EvenOut);
        foreach (var (life, spare) in lives.Where(life => hands[life].Count == 0).Zip(places.Where(place => place.Open)))
            Give(spare, life);
        return [(live, new SolverPlaces([.. places.Select(place => new SolverPlace(place.Worker, place.Start))]))];
    }

    public JobResult? Close(PartDone done)
    {
        if (places.ElementAtOrDefault(done.Part) is not { } place
            || hands.GetValueOrDefault(done.Statistics.Worker)?.Remove(place) != true)
        {
            return null;
        }
        (place.Worker, place.Ended) = (SolverPlace.Nobody, true);
        return hands.Values.Any(hand => hand.Count > 0)
            ? null
            : new JobResult(Answer.Unknown) { Shortfall = "every solver has ended without a solution" };
    }

    private void Reclaim(Ticket life)
    {
        hands.Remove(life, out var hand);
        hand!.ForEach(place => place.Worker = SolverPlace.Nobody);
    }

    /// <summary>Takes from the busiest workers the solvers that they got last, which have the least to lose.</summary>
    private void EvenOut(Ticket newcomer)
    {
        while (hands.Values.MaxBy(hand => hand.Count) is { } busiest && busiest.Count > hands[newcomer].Count + 1)
        {
            Give(busiest[^1], newcomer);
            busiest.RemoveAt(busiest.Count - 1);
        }
    }

    private void Give(Place place, Ticket life)
    {
        (place.Worker, place.Start) = (life.Id, place.Start + 1);
        hands[life].Add(place);
    }

    private sealed class Place
    {
        public int Worker { get; set; } = SolverPlace.Nobody;

        public int Start { get; set; } = -1;

        public bool Ended { get; set; }

        public bool Open => Worker == SolverPlace.Nobody && !Ended;
    }
}
