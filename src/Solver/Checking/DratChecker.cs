using ActorSat.Solver.Formulas;

namespace ActorSat.Solver.Checking;

/// <summary>
/// Checks DRAT proofs, binary or text. It shares no code with the search, so that one bug cannot both make a wrong
/// proof and accept it. The stream is read once, up to the refutation, and left open.
/// </summary>
internal static class DratChecker
{
    /// <summary>Verifies that the proof refutes the formula. Lemmas that the refutation does not need go unchecked.</summary>
    public static Verdict Check(Formula formula, Stream proof, string name, CancellationToken cancellation = default) =>
        Replay(formula, proof, name, everyStep: false, requireRefutation: true, null, cancellation);

    /// <summary>The same. Once the proof is read, it tells what share of the lemmas it has passed on its way back.</summary>
    public static Verdict Check(Formula formula, Stream proof, string name, Action<double> advanced) =>
        Replay(formula, proof, name, everyStep: false, requireRefutation: true, advanced, CancellationToken.None);

    /// <summary>For testing solvers: every lemma must be RUP or RAT, and every deleted clause must be present.</summary>
    public static Verdict CheckEveryStep(Formula formula, Stream proof, string name, bool requireRefutation) =>
        Replay(formula, proof, name, everyStep: true, requireRefutation, null, CancellationToken.None);

    private static Verdict Replay(
        Formula formula, Stream proof, string name, bool everyStep, bool requireRefutation, Action<double>? advanced,
        CancellationToken cancellation)
    {
        try
        {
            using var replay = new ProofReplay(formula, proof, name, everyStep, cancellation);
            return replay.Run(requireRefutation, advanced);
        }
        catch (OutOfMemoryException error)
        {
            throw new UserException($"{name}: there is not enough memory to check this proof", error);
        }
    }
}
