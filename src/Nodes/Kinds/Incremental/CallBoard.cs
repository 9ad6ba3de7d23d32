using ActorSat.Protocol;
using ActorSat.Solver.Incremental;
using Akka.Actor;

namespace ActorSat.Nodes.Kinds.Incremental;

/// <summary>Where the calling thread posts its clauses and calls for the job's supervisor, and finds the answers.</summary>
internal sealed class CallBoard
{
    // An update is one message on a link.
    private const int WordsInUpdate = 1 << 20;

    private readonly object gate = new();
    private readonly List<ClauseUpdate> updates = [];
    private SolveCall call = new(0, 0, null);
    private HelpersAnswer? answer;
    private volatile IActorRef? supervisor;

    public CallBoard(IncrementalEngine engine) => Loan = new EngineLoan(engine, Wake);

    public EngineLoan Loan { get; }

    public IActorRef Supervisor { set => supervisor = value; }

    /// <summary>The latest call, and the updates from an index up to it.</summary>
    public (SolveCall Call, ClauseUpdate[] Updates) Read(int firstUpdate)
    {
        lock (gate)
            return (call, [.. updates.Skip(firstUpdate)]);
    }

    public void Open(HardCall hard)
    {
        Loan.Lend(hard.ConflictLimit);
        lock (gate)
        {
            ReadOnlySpan<int> rest = hard.Clauses;
            while (!rest.IsEmpty || hard.Engine.Common.Count > (updates.Count > 0 ? updates[^1].Variables : 0))
            {
                int length = rest.Length <= WordsInUpdate ? rest.Length : WordsInUpdate + rest[WordsInUpdate..].IndexOf(0) + 1;
                updates.Add(new ClauseUpdate(updates.Count, hard.Engine.Common.Count, [.. rest[..length]]));
                rest = rest[length..];
            }
            (call, answer) = (new SolveCall(call.Number + 1, updates.Count, hard.Assumptions), null);
        }
        supervisor?.Tell(CallChanged.Instance);
    }

    public void Close()
    {
        lock (gate)
            call = call with { Assumptions = null };
        supervisor?.Tell(CallChanged.Instance);
        Loan.TakeBack();
    }

    /// <summary>Does nothing if that call is over.</summary>
    public void Answer(SolveCall answered, HelpersAnswer with)
    {
        lock (gate)
        {
            if (ReferenceEquals(answered, call))
                answer ??= with;
            Monitor.Pulse(gate);
        }
    }

    /// <summary>The other workers' answer. It waits for that, or for the loan to close, at most so long.</summary>
    public HelpersAnswer? Await(TimeSpan patience)
    {
        lock (gate)
        {
            if (answer is null && Loan.Open && patience > TimeSpan.Zero)
                Monitor.Wait(gate, patience);
            return answer;
        }
    }

    private void Wake()
    {
        lock (gate)
            Monitor.Pulse(gate);
    }

    private sealed class CallChanged : IPartReport
    {
        public static CallChanged Instance { get; } = new();

        public Incarnation Worker => default;
    }
}
