namespace ActorSat.Solver;

internal enum SearchModes
{
    Alternate,
    Focused,
    Stable,
    Chb,
}

[Flags]
internal enum Techniques
{
    None = 0,
    Subsume = 1 << 0,
    Eliminate = 1 << 1,
    Gates = 1 << 2,
    Substitute = 1 << 3,
    Probe = 1 << 4,
    Backbone = 1 << 5,
    Transitive = 1 << 6,
    Vivify = 1 << 7,
    Congruence = 1 << 8,
    Sweep = 1 << 9,
    Factor = 1 << 10,
    Compact = 1 << 11,
    Circuit = 1 << 12,
    Strengthen = 1 << 13,
    Outputs = 1 << 14,
    All = (1 << 15) - 1,
}

/// <summary>
/// How one engine searches. hocon/reference.conf explains each value; a test keeps the two sets of defaults equal.
/// Most intervals and efforts are the defaults of Kissat 4 (options.h).
/// </summary>
internal sealed record EngineOptions
{
    public long Seed { get; init; }
    public bool Profile { get; init; }
    public SearchModes Modes { get; init; } = SearchModes.Alternate;
    public bool InitialPhase { get; init; } = true;
    public bool ReverseOrder { get; init; }
    public bool RotateOrder { get; init; }
    public bool FocusedTarget { get; init; }
    public bool Lucky { get; init; } = true;
    public bool Shrink { get; init; } = true;
    public bool BumpReasons { get; init; } = true;
    public int ScoreDecay { get; init; } = 50;
    public int ModeInterval { get; init; } = 1000;
    public int RestartInterval { get; init; } = 1;
    public int RestartMargin { get; init; } = 10;
    public int ReluctantInterval { get; init; } = 1024;
    public int RandomInterval { get; init; } = 500;
    public int ReduceInterval { get; init; } = 1000;
    public int RephaseInterval { get; init; } = 1000;
    public int WalkEffort { get; init; } = 50;

    public Techniques Techniques { get; init; } = Techniques.All;
    public bool ShareSimplification { get; init; } = true;
    public int FirstConflicts { get; init; } = 200;
    public int ProbeInterval { get; init; } = 2000;
    public int EliminateInterval { get; init; } = 12000;
    public int EliminateBound { get; init; } = 16;
    public int LeastEffort { get; init; } = 10_000_000;
    public int EliminateEffort { get; init; } = 100;
    public int VivifyEffort { get; init; } = 100;
    public int SweepEffort { get; init; } = 100;
    public int FactorEffort { get; init; } = 50;
    public int ProbeEffort { get; init; } = 20;

    public bool Uses(Techniques technique) => (Techniques & technique) != 0;
}
