namespace ActorSat.Solver.Proofs;

/// <summary>Writes the steps of an LRAT proof.</summary>
internal sealed class LratWriter(Stream output, bool text)
{
    private readonly ProofEncoder encoder = new(output, text);

    public void Add(int id, ReadOnlySpan<int> literals, ReadOnlySpan<int> hints)
    {
        encoder.Letter(deletion: false);
        encoder.Number(id);
        foreach (int literal in literals)
            encoder.Number(literal);
        encoder.Number(0);
        Finish(hints);
    }

    /// <param name="latestId">That of the clause added last, which opens the line in text.</param>
    /// <param name="ids">If there are none, nothing is written.</param>
    public void Delete(int latestId, ReadOnlySpan<int> ids)
    {
        if (ids.IsEmpty)
            return;
        if (text)
            encoder.Number(latestId);
        encoder.Letter(deletion: true);
        Finish(ids);
    }

    public void Flush() => encoder.Flush();

    private void Finish(ReadOnlySpan<int> ids)
    {
        foreach (int id in ids)
            encoder.Number(id);
        encoder.EndStep();
    }
}
