using ActorSat.Solver.Core;
using ActorSat.Solver.Memory;

namespace ActorSat.Solver.Search;

/// <summary>A step of conflict analysis: a reason, the literal that it implied, and the size of the resolvent.</summary>
internal readonly record struct Shortcut(int Reference, int Pivot, int Size);

/// <summary>
/// On-the-fly strengthening (Han and Somenzi; Hamadi, Jabbour and Saïs): a resolvent holds all of its reason but the pivot, so
/// if it holds nothing else, it takes the reason's place.
/// </summary>
internal sealed class Strengthener(SolverState state)
{
    private readonly Assignment assignment = state.Assignment;
    private readonly NativeList<int> shorter = new(state.Heap);

    /// <summary>Comes just after the backjump, which has unassigned two of the resolvent's literals for it to watch.</summary>
    public void Try(Shortcut step)
    {
        var clause = state.Arena[step.Reference];
        shorter.Clear();
        int open = 0;
        foreach (int literal in clause)
        {
            if (literal == step.Pivot || assignment.RootValue(literal) < 0)
                continue;
            shorter.Add(literal);
            if (assignment[literal] == 0)
            {
                shorter.Last = shorter[open];
                shorter[open++] = literal;
            }
        }
        if (shorter.Count != step.Size || clause.IsGarbage)
            return;
        state.Clauses.Replace(step.Reference, shorter.Span);
        state.Counters.StrengthenedOnTheFly++;
    }
}
