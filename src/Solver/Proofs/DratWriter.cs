namespace ActorSat.Solver.Proofs;

/// <summary>
/// The numbers that one engine's outside variables have in the proof. Each variable that the engine invents gets
/// the proof's next free number when it first appears, so no two engines ever use the same one.
/// </summary>
internal sealed class ProofNames(int[] shared)
{
    private readonly List<int> invented = [];

    public ProofNames ForAnotherEngine() => new(shared);

    public int NumberOf(int variable, ref int highestInProof)
    {
        if (variable < shared.Length)
            return shared[variable];
        while (invented.Count <= variable - shared.Length)
            invented.Add(++highestInProof);
        return invented[variable - shared.Length];
    }
}

/// <summary>Writes the steps of any number of engines as one DRAT proof, which ends at the first empty clause.</summary>
internal sealed class DratWriter(Stream output, bool text, int highestVariable)
{
    private readonly ProofEncoder encoder = new(output, text);
    private int highestVariable = highestVariable;

    public bool Complete { get; private set; }

    public int NumberOf(ProofNames numbering, int variable) => numbering.NumberOf(variable, ref highestVariable);

    /// <summary>Appends steps in the layout of <see cref="ProofLog"/>.</summary>
    public void Write(ProofNames numbering, ReadOnlySpan<int> steps)
    {
        while (!steps.IsEmpty && !Complete)
        {
            var clause = steps.Slice(1, steps[0] >> 1);
            bool deletion = (steps[0] & 1) != 0;
            encoder.Letter(deletion);
            foreach (int literal in clause)
                encoder.Number(Math.Sign(literal) * NumberOf(numbering, Math.Abs(literal)));
            encoder.EndStep();
            Complete = clause.IsEmpty && !deletion;
            steps = steps[(clause.Length + 1)..];
        }
    }

    public void Flush() => encoder.Flush();
}
