using ActorSat.Solver.Core;

namespace ActorSat.Solver.Incremental;

/// <summary>
/// Finds the entries of one engine's <see cref="Reconstruction"/> by their witness, so that bringing a variable back
/// costs no more than its own clauses. An entry that is taken is overwritten with zeros, which every model satisfies.
/// </summary>
internal sealed class SavedClauses
{
    // From the oldest. Each links to the one before it with the same witness; links count from 1, and 0 is none.
    private readonly List<(ArraySegment<int> Literals, int Previous)> entries = [];
    private int[] lastOfName = [];
    private int taken;

    /// <summary>Indexes the entries that are new, and closes up the engine's list once most of it has been taken.</summary>
    public IEnumerable<Step> CatchUp(SolverState state)
    {
        var fresh = new List<ArraySegment<int>>();
        bool closeUp = 2 * taken > entries.Count;
        foreach (var entry in state.Reconstruction.NewestFirst())
        {
            if (!closeUp && entries.Count > 0 && entry == entries[^1].Literals)
                break;
            if (entry[0] != 0)
                fresh.Add(entry);
            if (state.Clock.Spend(1))
                yield return Step.Pause;
        }
        if (closeUp)
        {
            (state.Reconstruction, lastOfName, taken) = (new Reconstruction(), [], 0);
            entries.Clear();
        }
        for (int i = fresh.Count - 1; i >= 0; i--)
        {
            if (closeUp)
                fresh[i].AsSpan().CopyTo(state.Reconstruction.Push(fresh[i].Count));
            else
                Index(fresh[i]);
            if (state.Clock.Spend(1))
                yield return Step.Pause;
        }
        if (closeUp)
            yield return Step.Call(CatchUp(state));
    }

    /// <summary>Moves the clauses that left with a variable to a list, each closed by 0.</summary>
    public void Take(int name, List<int> clauses)
    {
        if (name >= lastOfName.Length)
            return;
        for (int link = lastOfName[name]; link != 0; link = entries[link - 1].Previous, taken++)
        {
            var literals = entries[link - 1].Literals.AsSpan();
            clauses.AddRange(literals);
            clauses.Add(0);
            literals.Clear();
        }
        lastOfName[name] = 0;
    }

    private void Index(ArraySegment<int> entry)
    {
        int name = Math.Abs(entry[0]);
        if (name >= lastOfName.Length)
            Array.Resize(ref lastOfName, Math.Max(name + 1, 2 * lastOfName.Length));
        entries.Add((entry, lastOfName[name]));
        lastOfName[name] = entries.Count;
    }
}
