using ActorSat.Csp.Posl;
using ActorSat.Nodes.Runtime;
using ActorSat.Protocol;
using ActorSat.Solver.Core;
using ActorSat.Solver.Numerics;

namespace ActorSat.Nodes.Kinds.Posl;

/// <summary>
/// The POSL solvers of one worker, which take turns of a slice each. Letters among them are delivered here; those for other
/// workers wait in <see cref="Outgoing"/>.
/// </summary>
internal sealed class SolverTurns(SolverSet set, int worker, long seed, Configuration.Settings settings)
{
    private readonly SortedDictionary<int, Member> members = [];
    private Queue<Member> running = [];
    private IReadOnlyList<SolverPlace> places = [];
    private string names = "";
    private long iterations, sent, received, accepted;

    public long Ticks { get; private set; }

    /// <summary>The solver that has seen the lowest cost, even if it has ended or moved away since.</summary>
    public PoslSolver? Leader { get; private set; }

    public bool Solved => Leader?.Status == SolverStatus.Solved;

    public bool Idle => Solved || running.Count == 0;

    public Queue<(int Worker, SolverLetter Letter)> Outgoing { get; } = [];

    /// <summary>The places whose solvers have run out without a solution.</summary>
    public Queue<int> Ended { get; } = [];

    /// <summary>Starts the solvers that are newly this worker's, and drops those that no longer are.</summary>
    public void Take(IReadOnlyList<SolverPlace> dealt)
    {
        places = dealt;
        foreach (var member in members.Values.ToList())
        {
            if (member.Place >= dealt.Count || dealt[member.Place] != new SolverPlace(worker, member.Start))
                members.Remove(member.Place);
        }
        running = new Queue<Member>(running.Where(member => members.ContainsKey(member.Place)));
        for (int place = 0; place < dealt.Count; place++)
        {
            if (dealt[place].Worker == worker && !members.ContainsKey(place))
                running.Enqueue(members[place] = new Member(place, dealt[place].Start));
        }
        if (members.Count > 0)
            names = set.Names[members.Keys.First() % set.Count] + (members.Count > 1 ? $" and {members.Count - 1} more" : "");
    }

    /// <summary>Runs the whole set here.</summary>
    public void TakeAll(int start) => Take([.. Enumerable.Repeat(new SolverPlace(worker, start), set.Count)]);

    /// <summary>Gives the next solver its turn.</summary>
    public void Run(long ticks)
    {
        var member = running.Dequeue();
        var solver = SolverOf(member);
        var (ticksBefore, iterationsBefore) = (solver.Ticks, solver.Iterations);
        var status = solver.Run(ticks);
        Ticks += Math.Max(solver.Ticks - ticksBefore, 1);
        iterations += solver.Iterations - iterationsBefore;
        if (status == SolverStatus.Solved || solver.BestCost < (Leader?.BestCost ?? long.MaxValue))
            Leader = solver;
        if (status != SolverStatus.Running || ++member.Turns % settings.PullSpacing == 0)
            PostLetters(member.Place, solver);
        if (status == SolverStatus.Running)
            running.Enqueue(member);
        else if (status == SolverStatus.Ended)
            Ended.Enqueue(member.Place);
    }

    /// <summary>A letter for a solver that is not here, or that does not fit it, is dropped.</summary>
    public void Deliver(SolverLetter letter)
    {
        received++;
        var opened = new Letter(letter.Place % set.Count, letter.Port, letter.Values, letter.Module, letter.Parameters);
        if (members.TryGetValue(letter.Place, out var member) && SolverOf(member).Deliver(opened))
            accepted++;
    }

    public WorkerStatistics Figures(Incarnation incarnation) =>
        new(incarnation, Solved ? Leader!.Name : names, new Counters { Imported = accepted })
        {
            Now = Ticks,
            Ticks = Ticks,
            Iterations = iterations,
            BestCost = Leader?.BestCost ?? -1,
            Exported = sent,
            Received = received,
            Accepted = accepted,
        };

    private void PostLetters(int from, PoslSolver solver)
    {
        while (solver.TryTakeLetter(out var letter))
        {
            int place = from - from % set.Count + letter.To;
            // The last copy of the set may lack the receiver.
            if (place >= places.Count || places[place].Worker == SolverPlace.Nobody)
                continue;
            sent++;
            var addressed = new SolverLetter(worker, place, letter.Port, letter.Values, letter.Module, letter.Parameters);
            if (places[place].Worker == worker)
                Deliver(addressed);
            else
                Outgoing.Enqueue((places[place].Worker, addressed));
        }
    }

    // Solvers are made one at a time, so that a worker with thousands still reads its mail.
    private PoslSolver SolverOf(Member member)
    {
        if (member.Solver is { } solver)
            return solver;
        Ticks += set.Problem.Size;
        return member.Solver = set.Create(
            member.Place % set.Count, Rng.Derive(Rng.Derive(seed, member.Place), member.Start),
            IClock.Of(settings).StartStopwatch());
    }

    private sealed class Member(int place, int start)
    {
        public int Place => place;

        public int Start => start;

        public PoslSolver? Solver { get; set; }

        public long Turns { get; set; }
    }
}
