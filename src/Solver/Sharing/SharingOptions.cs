using ActorSat.Solver.Core;
using ActorSat.Solver.Sharing.Topologies;

namespace ActorSat.Solver.Sharing;

/// <summary>One sharing policy: the parts that it combines, and their numbers. hocon/sharing.conf explains each value.</summary>
internal sealed record SharingOptions
{
    public const int MostReplyLiterals = 20_000;

    public string Policy { get; init; } = "";

    /// <summary>Whether workers hear from each other at all, facts included.</summary>
    public bool Enabled { get; init; }

    public string Topology { get; init; } = "";
    public string Selection { get; init; } = "";
    public string Reward { get; init; } = "";
    public string Store { get; init; } = "";

    public ExportLimits Export { get; init; } = new(0, 0, 0);
    public ClauseOrder Order { get; init; }
    public int GluePenalty { get; init; }
    public int FilterClauses { get; init; }
    public bool FilterDeleted { get; init; }

    public long PullTicks { get; init; }
    public int PullConflicts { get; init; }
    public int Emitters { get; init; }
    public double EmitterShare { get; init; }
    public int InflowLiterals { get; init; }
    public int NewcomerDelay { get; init; }

    public int BufferLiterals { get; init; }
    public int ReplyLiterals { get; init; }
    public int ReplyClauses { get; init; }
    public int WarmLiterals { get; init; }
    public bool Backlog { get; init; }
    public bool EmptyReplies { get; init; }
    public int Replication { get; init; }
    public int MergeLiterals { get; init; }

    public int Links { get; init; }
    public int Branching { get; init; }
    public Graph? Graph { get; init; }

    /// <summary>The user's graph in Pajek's format, as it travels to other nodes; empty if there is none.</summary>
    public string GraphText => Graph?.ToString() ?? "";

    public double Discount { get; init; }
    public double ScaleDiscount { get; init; }
    public double Epsilon { get; init; }
    public int Window { get; init; }
    public ThresholdMethod Threshold { get; init; }
    public double Lambda { get; init; }
    public double Eta { get; init; }
    public double Alpha { get; init; }

    /// <summary>The same with no learning. It is no public property, as experiments record those.</summary>
    internal SharingOptions Uninformed => Selection == "all" ? this : this with { Selection = "uniform" };

    /// <summary>How many of its neighbours a worker may ask at one pull round.</summary>
    public int EmittersAmong(int neighbours) =>
        Math.Min(Math.Clamp((int)(EmitterShare * (neighbours + 1)), 1, Emitters), neighbours);
}

/// <summary>Which clauses count as best when not all can be sent. The other measure breaks ties.</summary>
internal enum ClauseOrder
{
    Glue,
    Size,
}

internal enum ThresholdMethod
{
    M1,
    M2,
    M3,
    M4,
}
