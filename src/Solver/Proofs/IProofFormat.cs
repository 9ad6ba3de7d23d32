using ActorSat.Solver.Checking;
using ActorSat.Solver.IO;

namespace ActorSat.Solver.Proofs;

/// <summary>Makes the user's proof out of a job's DRAT steps.</summary>
internal interface IProofFormat
{
    /// <summary>Whether it takes the steps as text.</summary>
    bool TakesText { get; }

    /// <summary>Whether it is made by the checker, and so only of a whole refutation.</summary>
    bool NeedsCheck { get; }

    static IProofFormat Of(ProofFormat format, Stream output) => format is ProofFormat.Binary or ProofFormat.Text
        ? new DratFormat(output, format == ProofFormat.Text)
        : new LratFormat(output, format == ProofFormat.LratText);

    /// <summary>The options of a check of the steps.</summary>
    CheckOptions Checking(CheckOptions options);

    /// <summary>Nothing else needs the steps so far, or will need those to come.</summary>
    void Take(Spool steps);
}

internal sealed class DratFormat(Stream output, bool text) : IProofFormat
{
    public bool TakesText => text;

    public bool NeedsCheck => false;

    public CheckOptions Checking(CheckOptions options) => options;

    public void Take(Spool steps) => steps.SendTo(output);
}

/// <summary>
/// The hints come from the checker. So the engine never tracks the numbers of clauses, and lemmas that the refutation does
/// not need, which are most, are never written.
/// </summary>
internal sealed class LratFormat(Stream output, bool text) : IProofFormat
{
    public bool TakesText => false;

    public bool NeedsCheck => true;

    public CheckOptions Checking(CheckOptions options) => options with { Lrat = new LratWriter(output, text) };

    public void Take(Spool steps) => steps.Clear();
}
