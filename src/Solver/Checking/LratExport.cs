using System.Runtime.InteropServices;
using ActorSat.Solver.Proofs;

namespace ActorSat.Solver.Checking;

/// <summary>
/// Writes the lemmas that a backward pass has checked as LRAT. They are numbered without gaps, and each clause is deleted
/// after its last use, which a RAT step relies on: it has hints only for the clauses that later lemmas need.
/// </summary>
internal sealed class LratExport(ProofClauses clauses, ProofHistory history, ProofNumbering numbering, BackwardPass pass)
{
    private readonly int[] lemmaIds = new int[history.LemmaCount];
    private readonly Dictionary<int, int> copyIds = [];
    private readonly List<int> literals = [];
    private readonly List<int> hints = [];
    private readonly List<int> finished = [];

    public void WriteTo(LratWriter writer, CancellationToken cancellation)
    {
        int id = history.FormulaClauses;
        finished.AddRange(Enumerable.Range(1, id).Where(number => pass.Marks.LastUse(number) == 0));
        // cake_lpr does not take a clause for a unit if its open literal stands there twice.
        foreach (var (number, clause) in history.WithRepeats.Where(each => pass.Marks.LastUse(each.Number) != 0))
        {
            writer.Delete(id, CollectionsMarshal.AsSpan(finished));
            CollectLiterals(clause, pivot: 0);
            writer.Add(copyIds[number] = ++id, CollectionsMarshal.AsSpan(literals), [number]);
            finished.Clear();
            finished.Add(number);
        }
        for (int index = 0; index < history.LemmaCount; index++)
        {
            if (pass.Marks.LastUse(history.NumberOf(index)) == 0)
                continue;
            cancellation.ThrowIfCancellationRequested();
            writer.Delete(id, CollectionsMarshal.AsSpan(finished));
            CollectLiterals(history[index].Clause, history[index].Pivot);
            CollectHints(index);
            writer.Add(lemmaIds[index] = ++id, CollectionsMarshal.AsSpan(literals), CollectionsMarshal.AsSpan(hints));
        }
        writer.Flush();
    }

    private void CollectLiterals(uint clause, int pivot)
    {
        literals.Clear();
        foreach (int literal in clauses.LiteralsOf(clause))
            literals.Insert(literal == pivot ? 0 : literals.Count, numbering.NameOf(literal));
    }

    private void CollectHints(int index)
    {
        hints.Clear();
        finished.Clear();
        bool wanted = true;
        int user = history.NumberOf(index);
        foreach (int hint in pass.HintsOf(index))
        {
            ref int lastUse = ref pass.Marks.LastUse(Math.Abs(hint));
            wanted = hint < 0 ? lastUse > user : wanted;
            if (wanted)
                hints.Add(hint < 0 ? -IdOf(-hint) : IdOf(hint));
            if (lastUse != user)
                continue;
            finished.Add(IdOf(Math.Abs(hint)));
            lastUse = 0;
        }
    }

    private int IdOf(int number) => number > history.FormulaClauses ? lemmaIds[number - history.FormulaClauses - 1]
        : copyIds.TryGetValue(number, out int copy) ? copy : number;
}
