using ActorSat.Solver.Core;
using ActorSat.Solver.Memory;

namespace ActorSat.Solver.Search;

/// <summary>
/// Literals that are decided before any other (Eén and Sörensson). They are kept by their outside names, which outlast
/// substitution and renumbering, and their variables are frozen against elimination.
/// </summary>
internal sealed class Assumptions(SolverState state)
{
    private readonly Assignment assignment = state.Assignment;

    // For each assumption that holds so far, a decision level at which it does.
    private readonly NativeList<int> levels = new(state.Heap);
    private int[] literals = [];

    /// <summary>Assumptions that cannot hold together, in the order given, once the search has found some.</summary>
    public int[]? Failed { get; private set; }

    /// <summary>No restart needs to undo the levels up to this one.</summary>
    public int Level => levels.Count == 0 ? 0 : Math.Min(levels.Last, assignment.Level);

    /// <summary>Takes new assumptions, at level 0. None may be on an eliminated variable.</summary>
    public void Replace(int[] outside)
    {
        foreach (int name in literals)
        {
            if (state.Names.Inside(name) is >= 0 and int literal)
                state.Variables.Unset(Lit.Var(literal), VariableTraits.Frozen);
        }
        (literals, Failed) = (outside, null);
        levels.Clear();
        foreach (int name in outside)
        {
            if (state.Names.Inside(name) is >= 0 and int literal)
                state.Variables.Set(Lit.Var(literal), VariableTraits.Frozen);
        }
    }

    /// <summary>Decides the next open assumption, or finds that it has <see cref="Failed"/>. False if all hold.</summary>
    public bool Advance()
    {
        while (levels.Count > 0 && levels.Last > assignment.Level)
            levels.Pop();
        while (levels.Count < literals.Length)
        {
            state.Clock.Ticks++;
            int literal = state.Names.Inside(literals[levels.Count]);
            Invariant.Holds(literal != VariableNames.Eliminated);
            int value = literal >= 0 ? assignment[literal] : literal == VariableNames.True ? 1 : -1;
            if (value < 0)
            {
                Failed = Explain(literal);
                return true;
            }
            if (value == 0)
                assignment.Decide(literal);
            levels.Add(assignment.Level);
            if (value == 0)
                return true;
        }
        return false;
    }

    /// <summary>The next assumption, which is false, and the decisions that made it so. All decisions are assumptions.</summary>
    private int[] Explain(int falsified)
    {
        if (falsified < 0 || assignment.LevelOf(falsified) == 0)
            return [literals[levels.Count]];
        bool[] blamed = new bool[assignment.Level + 1];
        Mark(falsified);
        for (int position = assignment.Count - 1; position >= assignment.StartOf(1); position--)
        {
            ref var variable = ref assignment.Info[Lit.Var(assignment.Trail[position])];
            if (variable.Marks == Marks.None)
                continue;
            if (variable.Reason == Reason.None)
                blamed[variable.Level] = true;
            else
                MarkReason(variable.Reason);
            variable.Marks = Marks.None;
        }

        var failed = new List<int>();
        for (int i = 0; i < levels.Count; i++)
        {
            // The first assumption on a level is its decision.
            if (blamed[levels[i]] && (i == 0 || levels[i - 1] < levels[i]))
                failed.Add(literals[i]);
        }
        return [.. failed, literals[levels.Count]];
    }

    private void MarkReason(int reason)
    {
        state.Clock.Ticks++;
        foreach (int literal in Reason.IsLong(reason) ? state.Arena[reason].Literals : [Reason.OtherLiteral(reason)])
            Mark(literal);
    }

    private void Mark(int literal) => assignment.Info[Lit.Var(literal)].Marks |= Marks.Seen;
}
