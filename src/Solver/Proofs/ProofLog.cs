using ActorSat.Solver.Core;
using ActorSat.Solver.Memory;

namespace ActorSat.Solver.Proofs;

/// <summary>
/// One engine's DRAT steps since they were last taken. A step is a header (twice its length, plus 1 for a deletion)
/// and its outside literals. A disabled log ignores all calls.
/// </summary>
internal sealed class ProofLog(NativeHeap heap, VariableNames names, bool enabled)
{
    private readonly NativeList<int> steps = new(heap);
    private readonly NativeList<int> lemmaDeletions = new(heap);

    public bool Enabled => enabled;

    /// <summary>The number of words waiting to be taken.</summary>
    public int Length => steps.Count;

    /// <summary>The step that adds a clause of outside literals.</summary>
    public static int[] StepOf(ReadOnlySpan<int> clause) => [clause.Length << 1, .. clause];

    public void Add(params ReadOnlySpan<int> clause)
    {
        if (enabled)
            Log(steps, clause, 0);
    }

    /// <summary>Adds a clause that is in outside literals already.</summary>
    public void AddOutside(ReadOnlySpan<int> clause)
    {
        if (enabled)
            steps.AddRange(StepOf(clause));
    }

    public void Delete(params ReadOnlySpan<int> clause)
    {
        if (enabled)
            Log(steps, clause, 1);
    }

    /// <summary>Adds a stepping stone towards another clause, to be deleted by <see cref="DeleteLemmas"/>.</summary>
    public void AddLemma(ReadOnlySpan<int> clause)
    {
        if (!enabled)
            return;
        Log(steps, clause, 0);
        // Checkers ignore or trip over the deletion of a unit.
        if (clause.Length > 1)
            Log(lemmaDeletions, clause, 1);
    }

    public void DeleteLemmas()
    {
        steps.AddRange(lemmaDeletions.Span);
        lemmaDeletions.Clear();
    }

    public int[] Take()
    {
        int[] taken = steps.Span.ToArray();
        steps.Clear();
        return taken;
    }

    private void Log(NativeList<int> log, ReadOnlySpan<int> clause, int deletion)
    {
        var step = log.Append(clause.Length + 1);
        step[0] = (clause.Length << 1) | deletion;
        for (int i = 0; i < clause.Length; i++)
            step[i + 1] = names.Outside(clause[i]);
    }
}
