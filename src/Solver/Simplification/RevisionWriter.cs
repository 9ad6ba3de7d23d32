using System.Runtime.InteropServices;
using ActorSat.Solver.Core;
using ActorSat.Solver.Formulas;
using ActorSat.Solver.Sharing;

namespace ActorSat.Solver.Simplification;

/// <summary>Copies a leader's irredundant clauses out as a <see cref="Revision"/>, whenever it has removed enough.</summary>
internal sealed class RevisionWriter(SolverState state)
{
    private const int LeastPercent = 5;

    private readonly ClauseArena arena = state.Arena;
    private readonly VariableNames names = state.Names;
    private readonly List<int> numbers = [];
    private long removedBefore;
    private Revision? written;
    private ulong hash;

    public bool Possible => names.InsideTable.Length == names.SharedCount + 1;

    /// <summary>Fixed variables do not count, since all workers hear of those.</summary>
    public bool Due => 100 * (Removed - removedBefore) > LeastPercent * (long)state.Variables.ActiveCount
        && Possible && !state.Root.Refuted;

    private long Removed => state.Counters.Eliminated + state.Counters.Substituted;

    /// <summary>The others hold the formula as it is now.</summary>
    public void CatchUp() => removedBefore = Removed;

    public Revision? Take()
    {
        var taken = written;
        written = null;
        return taken;
    }

    /// <summary>The clauses must be attached, at level 0.</summary>
    public IEnumerable<Step> Write()
    {
        var builder = new FormulaBuilder();
        int[] representatives = new int[names.SharedCount + 1];
        for (int name = 1; name < representatives.Length; name++)
        {
            int literal = names.Inside(name), value = state.RootValueOf(name);
            representatives[name] = value != 0 ? name : literal >= 0 ? names.Outside(literal) : 0;
            if (value != 0)
                builder.Add(value * name);
            if (state.Clock.Spend(1))
                yield return Step.Pause;
        }
        for (int literal = 0; literal < 2 * state.Variables.Count; literal++)
        {
            foreach (var watch in state.Watches.BinariesOf(literal))
            {
                if (literal < watch.Blocker)
                    Copy([literal, watch.Blocker], builder);
            }
            if (state.Clock.Spend(1))
                yield return Step.Pause;
        }
        for (int reference = 0; reference < arena.End; reference = arena.Next(reference))
        {
            if (!arena[reference].IsRedundant)
            {
                arena[reference].Traits |= ClauseTraits.Pinned;
                Copy(arena[reference].Literals, builder);
            }
            if (state.Clock.Spend(1))
                yield return Step.Pause;
        }
        written = new Revision(
            builder.Build(names.SharedCount), state.Variables.ActiveCount, representatives, state.Reconstruction.Snapshot(),
            hash);
        state.Counters.Revisions++;
        CatchUp();
    }

    private void Copy(ReadOnlySpan<int> clause, FormulaBuilder builder)
    {
        numbers.Clear();
        foreach (int literal in clause)
        {
            numbers.Add(names.Outside(literal));
            hash = 3 * hash + SharedClause.HashOf(numbers[^1]);
        }
        builder.Add(CollectionsMarshal.AsSpan(numbers));
        state.Clock.Ticks += clause.Length >> 1;
    }
}
