namespace ActorSat.Csp.Posl;

/// <summary>What every configuration of a problem looks like. The built-in modules keep to it.</summary>
public enum Shape
{
    /// <summary>Each variable takes any value. Moves are <see cref="MoveKind.Assign"/>.</summary>
    Free,

    /// <summary>One permutation of the values, or several in a row. Moves are <see cref="MoveKind.Swap"/> within one.</summary>
    Permutations,

    /// <summary>Values that rise from the lowest to the highest. Moves are <see cref="MoveKind.Relocate"/>.</summary>
    Increasing,
}

/// <summary>A problem for local search. All solvers share one instance, so it must not change.</summary>
public interface IProblem
{
    /// <summary>What messages call it.</summary>
    string Name { get; }

    /// <summary>The number of variables.</summary>
    int Size { get; }

    /// <summary>The lowest value of a variable.</summary>
    int Lowest { get; }

    /// <summary>The highest value of a variable.</summary>
    int Highest { get; }

    /// <summary>What every configuration looks like.</summary>
    Shape Shape { get; }

    /// <summary>A permutation falls into groups of so many variables, inside which a swap would change nothing.</summary>
    int GroupSize => 1;

    /// <summary>A new cost model, which will follow one configuration.</summary>
    ICostModel NewCostModel();

    /// <summary>Checks a configuration of cost 0 before it is reported. It should share no code with the cost model.</summary>
    bool IsSolution(ReadOnlySpan<int> values);
}

/// <summary>
/// Follows the cost of one configuration from move to move. A cost is never negative, and is 0 exactly for a solution.
/// Every method gets the values as they are before the move.
/// </summary>
public interface ICostModel
{
    /// <summary>Starts over with other values, and returns their cost.</summary>
    long Load(ReadOnlySpan<int> values);

    /// <summary>By how much the move would raise the cost.</summary>
    long Delta(ReadOnlySpan<int> values, Move move);

    /// <summary>Notes that the move is being made, and returns by how much it raises the cost.</summary>
    long Apply(ReadOnlySpan<int> values, Move move);

    /// <summary>How much a variable has to do with the cost: 0 if it is in no conflict.</summary>
    long Blame(ReadOnlySpan<int> values, int variable);
}
