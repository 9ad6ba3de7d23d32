namespace ActorSat.Csp.Posl.Runtime;

/// <summary>What modules pass to each other.</summary>
internal enum Kind
{
    /// <summary>NULL.</summary>
    Nothing,
    Configuration,
    Neighbourhood,

    /// <summary>A configuration, and the move that was selected for it.</summary>
    Decision,

    /// <summary>A set of configurations.</summary>
    Set,
}

/// <summary>
/// The value on its way through a program. A node reads its input here and leaves its output in its place, so an iteration
/// neither copies nor allocates. Lanes may trade configurations, but two that can change theirs never hold the same.
/// </summary>
internal sealed class Lane(Machine machine)
{
    private Configuration? configuration;

    public Kind Kind { get; set; }

    public Configuration Configuration => configuration ??= new Configuration(machine);

    public IMoves Moves { get; set; } = null!;

    public Move Move { get; set; }

    public List<int[]> Set { get; set; } = null!;

    public bool HasConfiguration => Kind is not (Kind.Nothing or Kind.Set);

    /// <summary>What min and max compare: the cost of a configuration, or of the neighbour that a decision leads to.</summary>
    public long Cost => Configuration.Cost + (Kind == Kind.Decision ? Configuration.Delta(Move) : 0);

    /// <summary>Takes over all but the configuration.</summary>
    public void Follow(Lane other) => (Kind, Moves, Move, Set) = (other.Kind, other.Moves, other.Move, other.Set);

    public void Borrow(Lane other) => configuration = other.Configuration;

    public void Trade(Lane other) => (configuration, other.configuration) = (other.configuration, configuration);

    public void Copy(Lane other)
    {
        if (other.HasConfiguration)
            Configuration.CopyFrom(other.Configuration);
    }
}
