using ActorSat.Csp.Problems;
using ActorSat.Csp.Search;
using ActorSat.Nodes.Jobs;
using ActorSat.Protocol;
using ActorSat.Solver;
using ActorSat.Solver.Core;

namespace ActorSat.Nodes.Searches;

/// <summary>Fits backtracking to the supervisors: a <see cref="Backtracker"/> in each worker, a dealer as foreman.</summary>
internal static class BacktrackingJob
{
    /// <summary>The job's model is one of the problem's <see cref="DirectEncoding"/>.</summary>
    public static Job For(Problem problem, Strategy strategy, Configuration.Settings settings, int workers)
    {
        var (network, encoding) = (new Csp.Search.Network(problem), new DirectEncoding(problem));
        ISlicedSearch NewSearch(Ticket ticket)
        {
            var ordering = strategy.OrderingOf(ticket.Id);
            return new Search(ordering.Name, new Backtracker(network, ordering, strategy.ForwardChecking), encoding);
        }

        return new Job
        {
            Settings = settings,
            Workers = workers,
            Factory = SliceWorker.Factory(NewSearch, settings),
            Foreman = new Foreman(new Dealer(network, strategy)),
            Verify = model => encoding.ToCheckedSolution(model) is null ? null : model,
            Memory = new MemoryGauge(settings.MemoryLimitBytes),
        };
    }

    private sealed class Search(string name, Backtracker backtracker, DirectEncoding encoding) : ISlicedSearch
    {
        public string Name => name;

        public bool Idle { get; private set; } = true;

        public long Ticks => backtracker.Ticks;

        public Counters Counters => new() { Decisions = backtracker.Nodes, Conflicts = backtracker.DeadEnds };

        public void Read(object mail)
        {
            if (mail is not SearchPart { Part: Subproblem subproblem })
                return;
            backtracker.Begin(subproblem);
            Idle = false;
        }

        public Answer Run(long ticks)
        {
            Idle = backtracker.Run(ticks) != Answer.Unknown;
            return backtracker.Answer;
        }

        public bool[] Model() => encoding.ToModel(backtracker.Solution());
    }

    /// <summary>The dealer knows ids, which outlast crashes. A late word from one life must not count for the next.</summary>
    private sealed class Foreman(Dealer dealer) : IForeman
    {
        private readonly HashSet<Ticket> holders = [];

        public List<(Peer Worker, SearchPart Part)> Deal(IReadOnlyList<Peer> live)
        {
            static Ticket LifeOf(Peer peer) => new(peer.Id, peer.Incarnation);
            foreach (var ended in holders.Except(live.Select(LifeOf)).OrderBy(life => life.Id).ToList())
            {
                holders.Remove(ended);
                dealer.Reclaim(ended.Id);
            }
            List<(Peer, SearchPart)> dealt = [];
            foreach (var worker in live)
            {
                if (dealer.Take(worker.Id) is not { } subproblem)
                    continue;
                holders.Add(LifeOf(worker));
                dealt.Add((worker, new SearchPart(subproblem)));
            }
            return dealt;
        }

        public bool Refute(Ticket worker) => holders.Remove(worker) && dealer.Refute(worker.Id);
    }
}
