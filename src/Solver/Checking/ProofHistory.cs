namespace ActorSat.Solver.Checking;

/// <param name="Place">In the file.</param>
/// <param name="Clause">Its handle.</param>
/// <param name="Pivot">Its first literal as written.</param>
/// <param name="TrailBefore">The length of the trail just before it.</param>
/// <param name="DeletionsBefore">How many clauses had been deleted by then.</param>
/// <param name="Reason">
/// None for a lemma of the proof. Else this is a unit or the empty clause that the checker has propagated from that clause.
/// </param>
internal readonly record struct Lemma(long Place, uint Clause, int Pivot, int TrailBefore, int DeletionsBefore, uint Reason);

/// <summary>What the forward pass has done, for the backward pass to undo. The last lemma is the empty clause.</summary>
internal sealed class ProofHistory(int formulaClauses, int formulaVariables) : IDisposable
{
    // For each variable that only the proof has, the number of lemmas before it first appeared.
    private readonly List<int> appearances = [];

    private RawList<Lemma> lemmas;
    private RawList<uint> deletions;

    public int FormulaClauses => formulaClauses;

    /// <summary>The formula's clauses that were written with a literal twice, by number.</summary>
    public List<(int Number, uint Clause)> WithRepeats { get; } = [];

    public int LemmaCount => lemmas.Count;

    public int DeletionCount => deletions.Count;

    public ref readonly Lemma this[int index] => ref lemmas[index];

    public int NumberOf(int index) => formulaClauses + 1 + index;

    public uint Deletion(int index) => deletions[index];

    /// <summary>No earlier lemma holds the literal's variable. Null if the formula does.</summary>
    public int? FirstLemmaWith(int literal) =>
        literal >> 1 > formulaVariables ? appearances[(literal >> 1) - formulaVariables - 1] : null;

    public void Add(Lemma lemma)
    {
        if (NumberOf(lemmas.Count) == Array.MaxLength - 1)
            throw new InsufficientMemoryException();
        lemmas.Add(lemma);
    }

    public void Delete(uint clause) => deletions.Add(clause);

    public void GrowTo(int variableCount)
    {
        while (formulaVariables + appearances.Count < variableCount)
            appearances.Add(lemmas.Count);
    }

    public void Dispose()
    {
        lemmas.Free();
        deletions.Free();
    }
}
