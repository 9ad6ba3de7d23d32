using ActorSat.Solver;

namespace ActorSat.Csp.Search;

/// <summary>
/// Plays a parallel search on one thread, with ticks for time and no cost for messages. What a sub-problem costs an
/// ordering does not depend on the other workers, so it is searched once however many line-ups are played.
/// </summary>
/// <param name="network">The problem.</param>
/// <param name="forwardChecking">For all workers.</param>
/// <param name="cutoff">The ticks after which a search ends without an answer.</param>
/// <param name="cancellation">Makes <see cref="Play"/> throw.</param>
internal sealed class Simulation(Network network, bool forwardChecking, long cutoff, CancellationToken cancellation = default)
{
    private const long SliceTicks = 1_000_000;

    private readonly Dictionary<(Ordering, Subproblem), Outcome> known = [];

    /// <summary>Runs one worker for each entry of a line-up.</summary>
    public Outcome Play(IReadOnlyList<Ordering> lineUp, bool cooperative)
    {
        var dealer = new Dealer(network, new Strategy(lineUp) { Cooperative = cooperative });
        var endings = new PriorityQueue<Outcome, (long Time, int Worker)>();
        void Deal(int worker, long now)
        {
            if (dealer.Take(worker) is { } subproblem && Search(lineUp[worker], subproblem) is var outcome)
                endings.Enqueue(outcome, (now + outcome.Ticks, worker));
        }

        for (int worker = 0; worker < lineUp.Count; worker++)
            Deal(worker, 0);
        while (endings.TryDequeue(out var outcome, out var end) && end.Time < cutoff)
        {
            if (outcome.Answer != Answer.Unsatisfiable || dealer.Refute(end.Worker))
                return outcome with { Ticks = end.Time };
            Deal(end.Worker, end.Time);
        }
        return new Outcome(Answer.Unknown, cutoff, null);
    }

    private Outcome Search(Ordering ordering, Subproblem subproblem)
    {
        if (known.TryGetValue((ordering, subproblem), out var outcome))
            return outcome;
        var search = new Backtracker(network, ordering, forwardChecking);
        search.Begin(subproblem);
        while (search.Ticks < cutoff && search.Run(Math.Min(SliceTicks, cutoff - search.Ticks)) == Answer.Unknown)
            cancellation.ThrowIfCancellationRequested();
        int[]? places = search.Answer == Answer.Satisfiable ? search.Solution() : null;
        return known[(ordering, subproblem)] = new Outcome(search.Answer, search.Ticks, places);
    }

    /// <param name="Answer">Unknown at the cutoff.</param>
    /// <param name="Ticks">The time until then.</param>
    /// <param name="Places">A solution, as <see cref="Backtracker.Solution"/> gives it.</param>
    internal sealed record Outcome(Answer Answer, long Ticks, int[]? Places);
}
