namespace ActorSat.Csp.Posl.Runtime;

/// <summary>The operators that run two modules on the same input.</summary>
internal enum Fork
{
    Both,
    Min,
    Max,
    Race,
    Union,
    Intersect,
    Minus,
}

/// <summary>Which side of a fork gets the input's configuration. A copy is made only where nothing less will do.</summary>
internal enum Handover
{
    /// <summary>Neither side changes it.</summary>
    Shared,
    LeftOnly,
    RightOnly,
    Copied,
}

/// <summary>
/// Runs two modules, the left in the caller's lane and the right in its own. In a sequential group the left runs to its end
/// first. In a parallel one they take turns, so that each has had about as many ticks as the other at any time.
/// </summary>
internal sealed class ForkNode(Machine machine, Fork fork, Node leftNode, Node rightNode, Handover handover, bool parallel) : Node
{
    private const long Turn = 256;

    private readonly Side left = new(leftNode), right = new(rightNode);
    private readonly Lane rightLane = new(machine);
    private readonly SetOperation? sets = fork is Fork.Union or Fork.Intersect or Fork.Minus ? new(machine, fork) : null;
    private bool rightsTurn;
    private long turnEnd;

    public override bool Run(Lane lane, bool resume)
    {
        if (!resume)
            Begin(lane);
        while (!IsOver(left, right) || !IsOver(right, left))
        {
            if (machine.MustPause)
                return false;
            Advance(lane);
        }
        if (sets is not null)
        {
            sets.Combine(lane, rightLane);
        }
        else if (RightWins(lane))
        {
            lane.Follow(rightLane);
            lane.Trade(rightLane);
        }
        return true;
    }

    private void Begin(Lane lane)
    {
        left.Reset();
        right.Reset();
        turnEnd = 0;
        rightLane.Follow(lane);
        if (handover == Handover.Shared)
            rightLane.Borrow(lane);
        else if (handover == Handover.RightOnly)
            rightLane.Trade(lane);
        else if (handover == Handover.Copied)
            rightLane.Copy(lane);
    }

    /// <summary>In a parallel race a side is also over once it has spent what the other needed in all.</summary>
    private bool IsOver(Side side, Side other) =>
        side.Done || (parallel && fork == Fork.Race && other.Done && side.Spent >= other.Spent);

    private void Advance(Lane lane)
    {
        var side = rightsTurn ? right : left;
        if (side.Done || side.Spent >= turnEnd)
            side = NextTurn();
        long deadline = machine.Deadline, before = machine.Ticks;
        machine.Deadline = before + Math.Min(deadline - before, turnEnd - side.Spent);
        side.Done = side.Node.Run(rightsTurn ? rightLane : lane, side.Started);
        side.Started = true;
        side.Spent += machine.Ticks - before;
        machine.Deadline = machine.Solved ? 0 : deadline;
    }

    private Side NextTurn()
    {
        rightsTurn = left.Done || (parallel && !right.Done && right.Spent < left.Spent);
        var (side, other) = rightsTurn ? (right, left) : (left, right);
        turnEnd = parallel && !other.Done ? other.Spent + Turn : parallel && fork == Fork.Race ? other.Spent : long.MaxValue;
        return side;
    }

    /// <summary>A tie goes to the left.</summary>
    private bool RightWins(Lane lane)
    {
        if (fork == Fork.Race)
            return !left.Done || (right.Done && right.Spent < left.Spent);
        if (lane.Kind == Kind.Nothing || rightLane.Kind == Kind.Nothing)
            return lane.Kind == Kind.Nothing;
        return fork == Fork.Min ? rightLane.Cost < lane.Cost : fork == Fork.Max && rightLane.Cost > lane.Cost;
    }

    private sealed class Side(Node node)
    {
        public Node Node => node;

        public bool Started { get; set; }

        public bool Done { get; set; }

        public long Spent { get; set; }

        public void Reset() => (Started, Done, Spent) = (false, false, 0);
    }
}
