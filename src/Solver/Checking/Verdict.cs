namespace ActorSat.Solver.Checking;

/// <summary>The outcome of a check: what was established, or else what is wrong and where.</summary>
internal sealed record Verdict(bool Verified, string Reason)
{
    public static Verdict Accept(string reason) => new(true, reason);

    public static Verdict Reject(string reason) => new(false, reason);

    /// <summary>Adds a likely cause to a rejection.</summary>
    public Verdict WithWitnessAt(string place) =>
        Reject($"{Reason} ({place} repeats its first literal, as the witness of a PR or SR proof does; those cannot be checked)");
}
