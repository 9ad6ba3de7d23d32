namespace ActorSat.Csp.Posl.Runtime;

// The nodes of modules that run in one piece. Each can pause before it starts, and counts at least a tick.

internal sealed class StartNode(Machine machine, IStart start) : Node
{
    public override bool Run(Lane lane, bool resume)
    {
        if (machine.MustPause)
            return false;
        start.Fill(machine.Draft);
        lane.Configuration.Load(machine.Draft);
        lane.Kind = Kind.Configuration;
        return true;
    }
}

/// <summary>A start that first puts the set that it is given, if any, on the tabu list.</summary>
internal sealed class TabuStartNode(Machine machine, IStart start) : Node
{
    private readonly StartNode inner = new(machine, start);

    public override bool Run(Lane lane, bool resume)
    {
        if (machine.MustPause)
            return false;
        if (lane.Kind == Kind.Set)
        {
            foreach (int[] member in lane.Set)
                machine.Tabu.Add(member);
            // The start may yet pause, and must not find the set again when it resumes.
            lane.Kind = Kind.Nothing;
        }
        return inner.Run(lane, resume);
    }
}

internal sealed class ChangeNode(Machine machine, IChange change) : Node
{
    public override bool Run(Lane lane, bool resume)
    {
        if (machine.MustPause)
            return false;
        machine.Ticks++;
        change.Change(lane.Configuration);
        lane.Configuration.ResetCounters();
        return true;
    }
}

internal sealed class NeighbourhoodNode(Machine machine, INeighbourhood neighbourhood) : Node
{
    private readonly MoveList moves = new(machine.Problem.Size);

    public override bool Run(Lane lane, bool resume)
    {
        if (machine.MustPause)
            return false;
        moves.Clear();
        neighbourhood.AddMoves(lane.Configuration, moves);
        machine.Ticks += 1 + moves.Ranges.Length;
        (lane.Kind, lane.Moves) = (Kind.Neighbourhood, moves);
        return true;
    }
}

internal sealed class AcceptanceNode(Machine machine, IAcceptance acceptance) : Node
{
    public override bool Run(Lane lane, bool resume)
    {
        if (machine.MustPause)
            return false;
        var configuration = lane.Configuration;
        long before = configuration.Cost;
        if (acceptance.Accepts(configuration, lane.Move))
            configuration.Apply(lane.Move);
        configuration.EndIteration(before);
        machine.Ticks++;
        machine.Iterations++;
        lane.Kind = Kind.Configuration;
        return true;
    }
}

/// <summary>Turns a set into its member with the lowest cost, or into NULL if it has none.</summary>
internal sealed class CheapestNode(Machine machine) : Node
{
    public override bool Run(Lane lane, bool resume)
    {
        if (machine.MustPause)
            return false;
        machine.Ticks++;
        int[]? cheapest = null;
        long lowest = long.MaxValue;
        for (int index = 0; lane.Kind == Kind.Set && index < lane.Set.Count; index++)
        {
            lane.Configuration.Load(lane.Set[index]);
            if (lane.Configuration.Cost < lowest)
                (cheapest, lowest) = (lane.Set[index], lane.Configuration.Cost);
        }
        if (cheapest is not null)
            lane.Configuration.Load(cheapest);
        lane.Kind = cheapest is null ? Kind.Nothing : Kind.Configuration;
        return true;
    }
}
