using ActorSat.Csp.Posl.Problems;
using ActorSat.Csp.Posl.Runtime;
using ActorSat.Solver.Numerics;

namespace ActorSat.Csp.Posl.Modules;

/// <summary>Every move of every variable, from a random variable on.</summary>
internal sealed class StandardNeighbourhood(Machine machine) : INeighbourhood
{
    public void AddMoves(Configuration configuration, MoveList moves)
    {
        var layout = machine.Layout;
        int first = layout.FirstMovable, end = layout.EndOfMovable, variable = first + machine.Rng.Below(end - first);
        for (int left = end - first; left > 0; left--, variable = variable + 1 < end ? variable + 1 : first)
        {
            // A swap is listed by the lower of its two variables.
            layout.AddMoves(moves, configuration.Values, variable, from: variable, inOrder: true);
        }
    }
}

/// <summary>
/// The moves of the variable with the most blame, as in adaptive search, all within the variables from..to - 1.
/// </summary>
internal sealed class AdaptiveNeighbourhood(Machine machine, int from, int to) : INeighbourhood
{
    private readonly int first = Math.Max(from, machine.Layout.FirstMovable), end = Math.Min(to, machine.Layout.EndOfMovable);

    public void AddMoves(Configuration configuration, MoveList moves)
    {
        if (first < end)
            machine.Layout.AddMoves(moves, configuration.Values, Culprit(configuration, first, end, machine.Rng), from, to);
    }

    /// <summary>A random one of the variables with the most blame.</summary>
    public static int Culprit(Configuration configuration, int first, int end, Rng rng)
    {
        var blames = configuration.Blames(first, end - first);
        long most = long.MinValue;
        int culprit = 0, ties = 0;
        for (int index = 0; index < blames.Length; index++)
        {
            if (blames[index] > most)
                (culprit, most, ties) = (index, blames[index], 1);
            else if (blames[index] == most && rng.Below(++ties) == 0)
                culprit = index;
        }
        return first + culprit;
    }
}

/// <summary>The moves of a random variable with any blame. It draws until it has one, so it need not look at them all.</summary>
internal sealed class ConflictNeighbourhood(Machine machine) : INeighbourhood
{
    public void AddMoves(Configuration configuration, MoveList moves)
    {
        int first = machine.Layout.FirstMovable, count = machine.Layout.EndOfMovable - first;
        for (long draws = 4L * count; draws > 0; draws--)
        {
            // The last draw is taken as it is, since no variable that can move may have any blame.
            int variable = first + machine.Rng.Below(count);
            if (draws == 1 || configuration.Blame(variable) > 0)
            {
                machine.Layout.AddMoves(moves, configuration.Values, variable);
                return;
            }
        }
    }
}

/// <summary>The moves of all variables with any blame.</summary>
internal class AllConflictsNeighbourhood(Machine machine) : INeighbourhood
{
    public void AddMoves(Configuration configuration, MoveList moves)
    {
        int first = machine.Layout.FirstMovable;
        var blames = configuration.Blames(first, machine.Layout.EndOfMovable - first);
        for (int index = 0; index < blames.Length; index++)
        {
            if (blames[index] > 0)
                AddMoves(moves, configuration.Values, first + index);
        }
    }

    protected virtual void AddMoves(MoveList moves, ReadOnlySpan<int> values, int variable) =>
        machine.Layout.AddMoves(moves, values, variable);
}

/// <summary>Each mark with any blame goes to any free place on the ruler, also past other marks.</summary>
internal sealed class RelocateNeighbourhood(Machine machine) : AllConflictsNeighbourhood(machine)
{
    protected override void AddMoves(MoveList moves, ReadOnlySpan<int> values, int variable)
    {
        for (int mark = 1; mark < values.Length; mark++)
        {
            int place = values[mark - 1] + 1;
            moves.Add(new MoveRange(new Move(MoveKind.Relocate, variable, place), values[mark] - place));
        }
    }
}

/// <summary>The flips of the variables of a random false clause.</summary>
internal sealed class FalseClauseNeighbourhood(Rng rng) : INeighbourhood
{
    public void AddMoves(Configuration configuration, MoveList moves)
    {
        // There is a false clause, or the solver would have stopped.
        var clauses = (CnfCost)configuration.Model;
        foreach (int literal in clauses.FalseClause(rng.Below(clauses.FalseCount)))
            moves.Add(new MoveRange(new Move(MoveKind.Assign, literal >> 1, literal & 1), 1));
    }
}
