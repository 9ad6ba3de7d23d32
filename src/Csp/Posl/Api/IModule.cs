namespace ActorSat.Csp.Posl;

/// <summary>
/// A computation module: one of the five interfaces that extend this one. Each use in each solver has an instance of its own.
/// </summary>
public interface IModule;

/// <summary>Makes a configuration out of nothing.</summary>
public interface IStart : IModule
{
    /// <summary>Sets every value, keeping to the problem's <see cref="Shape"/>.</summary>
    void Fill(Span<int> values);
}

/// <summary>Turns a configuration into another.</summary>
public interface IChange : IModule
{
    /// <summary>Changes it in place.</summary>
    void Change(Configuration configuration);
}

/// <summary>Turns a configuration into a neighbourhood.</summary>
public interface INeighbourhood : IModule
{
    /// <summary>Adds the moves that lead to the neighbours. It must leave the configuration as it is.</summary>
    void AddMoves(Configuration configuration, MoveList moves);
}

/// <summary>Turns a neighbourhood into a decision. It must leave the configuration as it is.</summary>
public interface ISelection : IModule
{
    /// <summary>Forgets the last neighbourhood.</summary>
    void Begin();

    /// <summary>Sees the next moves, at most 1,024 of them, and returns whether it wants to see more.</summary>
    bool Consider(Configuration configuration, ReadOnlySpan<MoveRange> ranges);

    /// <summary>The move that it selects, or the default value for none.</summary>
    Move Finish(Configuration configuration);
}

/// <summary>Turns a decision into a configuration, which ends an iteration.</summary>
public interface IAcceptance : IModule
{
    /// <summary>Whether the selected move is to be made.</summary>
    bool Accepts(Configuration configuration, Move move);
}
