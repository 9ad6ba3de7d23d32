using ActorSat.Solver;

namespace ActorSat.Lab.Benchmarking;

internal enum RunStatus
{
    Sat,
    Unsat,
    Timeout,
    Unknown,
    Error,
    Wrong,
}

/// <summary>What came of checking the evidence for an answer.</summary>
internal enum Checked
{
    None,
    Model,
    Proof,
    Rejected,
}

/// <summary>One finished run: a row of the CSV.</summary>
internal sealed record RunRecord
{
    public required string Instance { get; init; }

    public required string Fingerprint { get; init; }

    public required string Solver { get; init; }

    public required string Command { get; init; }

    public required int Seed { get; init; }

    public required double TimeLimit { get; init; }

    public required int Jobs { get; init; }

    public required double Seconds { get; init; }

    /// <summary>In units of 2^20 bytes.</summary>
    public required double PeakMegabytes { get; init; }

    public RunStatus Status { get; init; }

    /// <summary>What the solver said, right or wrong.</summary>
    public Answer Answer { get; init; }

    public Checked Checked { get; init; }

    /// <summary>Why the run is wrong or failed.</summary>
    public string Note { get; init; } = "";

    public bool IsSolved => Status is RunStatus.Sat or RunStatus.Unsat;

    /// <summary>Its seconds, or twice the limit if it is not solved.</summary>
    public double Par2 => IsSolved ? Seconds : 2 * TimeLimit;

    public bool IsVerified => Checked is Checked.Model or Checked.Proof;

    public RunRecord Accepted() =>
        this with { Status = Answer == Answer.Satisfiable ? RunStatus.Sat : RunStatus.Unsat, Note = "" };

    public RunRecord AsWrong(string why) => this with { Status = RunStatus.Wrong, Note = why };
}
