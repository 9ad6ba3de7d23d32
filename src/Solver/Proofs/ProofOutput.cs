using ActorSat.Solver.Checking;
using ActorSat.Solver.Formulas;
using ActorSat.Solver.IO;

namespace ActorSat.Solver.Proofs;

/// <summary>
/// Where a job's steps go. They are held back while a check is to come, and while a specialist may replace them: its proof
/// starts from the original clauses, which the engines' steps delete.
/// </summary>
internal sealed class ProofOutput : IDisposable
{
    private const long MostHeldForSpecialists = 512 << 20;

    private readonly Formula formula;
    private readonly IProofFormat? format;
    private readonly Spool spool = new();

    /// <param name="formula">The original.</param>
    /// <param name="format">Null if the proof is only to be checked.</param>
    /// <param name="verify">Whether to check it even if the format does not need that.</param>
    public ProofOutput(Formula formula, IProofFormat? format, bool verify)
    {
        (this.formula, this.format, IsChecked) = (formula, format, verify || format is null || format.NeedsCheck);
        Writer = NewWriter();
    }

    public DratWriter Writer { get; private set; }

    public bool IsChecked { get; }

    /// <summary>Whether the specialists should give up, so that the steps can go where the user wants them.</summary>
    public bool HoldsTooMuch => !IsChecked && spool.HeldBytes > MostHeldForSpecialists;

    /// <summary>There will be no call of <see cref="StartOver"/>. Any thread may say so.</summary>
    public void Settle()
    {
        if (!IsChecked)
            format!.Take(spool);
    }

    /// <summary>Forgets all steps.</summary>
    public void StartOver()
    {
        spool.Clear();
        Writer = NewWriter();
    }

    /// <summary>Writes the rest. Returns the checker's verdict, if there is a refutation and it is to be checked.</summary>
    public Verdict? Finish(bool refuted, CheckOptions options)
    {
        Settle();
        Writer.Flush();
        var verdict = refuted && IsChecked
            ? ProofChecker.Check(formula, spool.Rewound(), "the proof", format?.Checking(options) ?? options)
            : null;
        format?.Take(spool);
        spool.Flush();
        return verdict;
    }

    public void Dispose() => spool.Dispose();

    private DratWriter NewWriter() => new(spool, format?.TakesText ?? false, formula.HighestName);
}
