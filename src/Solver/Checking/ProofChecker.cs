using ActorSat.Solver.Formulas;

namespace ActorSat.Solver.Checking;

/// <summary>
/// Checks DRAT and LRAT proofs, binary or text. It shares no code with the search, so that one bug cannot both make a wrong
/// proof and accept it. The stream is read once, up to the refutation, and left open.
/// </summary>
internal static class ProofChecker
{
    /// <summary>Verifies that the proof refutes the formula. DRAT lemmas that this does not need go unchecked.</summary>
    public static Verdict Check(Formula formula, Stream proof, string name, CheckOptions? options = null) =>
        Scan(formula, proof, name, scanner => CheckEitherFormat(formula, scanner, options ?? new CheckOptions()));

    /// <summary>For testing solvers: every lemma must be RUP or RAT, and every deleted clause must be present.</summary>
    public static Verdict CheckEveryStep(Formula formula, Stream proof, string name, bool requireRefutation) =>
        Scan(formula, proof, name, scanner =>
        {
            using var replay = new ProofReplay(formula, scanner, everyStep: true, new CheckOptions());
            return replay.Run(requireRefutation);
        });

    // The format is a guess from the first steps. It can be wrong only if there are few, and then both are tried.
    private static Verdict CheckEitherFormat(Formula formula, ProofScanner scanner, CheckOptions options)
    {
        bool isLrat = scanner.OtherFormat is ProofFormats.TextLrat or ProofFormats.BinaryLrat;
        Verdict? asDrat = null;
        if (!isLrat || scanner.IsShort)
        {
            using var replay = new ProofReplay(formula, scanner, everyStep: false, options);
            if ((asDrat = replay.Run(requireRefutation: true)).Verified)
                return asDrat;
        }
        if (isLrat && options.Lrat is not null)
            throw new UserException($"{scanner.Name} is an LRAT proof already; only DRAT can be converted");
        if (options.Lrat is null && (isLrat || scanner.IsShort))
        {
            if (scanner.IsShort)
                scanner.Rewind();
            if (new LratChecker(formula, scanner, options.Cancellation).Run() is var asLrat && (isLrat || asLrat.Verified))
                return asLrat;
        }
        return scanner.OtherFormat is { } format
            ? Verdict.Reject($"{scanner.Name}: this looks like {format}; only DRAT, DRUP and LRAT proofs can be checked")
            : asDrat!;
    }

    private static Verdict Scan(Formula formula, Stream proof, string name, Func<ProofScanner, Verdict> check)
    {
        try
        {
            using var scanner = new ProofScanner(proof, name, formula.ClauseCount);
            return check(scanner);
        }
        catch (OutOfMemoryException error)
        {
            throw new UserException($"{name}: there is not enough memory to check this proof", error);
        }
    }
}
