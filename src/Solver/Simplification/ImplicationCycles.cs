using ActorSat.Solver.Core;
using ActorSat.Solver.Memory;

namespace ActorSat.Solver.Simplification;

/// <summary>
/// Literals on a cycle of binary implications are equivalent (Aspvall, Plass and Tarjan). Finds the strongly connected
/// components with Tarjan's algorithm, on a stack of its own, and merges each.
/// </summary>
internal sealed class ImplicationCycles(SolverState state, Occurrences occurrences, Substitution substitution)
{
    private const int Done = int.MaxValue;

    // For each literal: 0 if unvisited, else the lowest visit number that it reaches, until its component is done.
    private readonly NativeList<int> lowest = NativeList<int>.Filled(state.Heap, 2 * state.Variables.Count);
    private readonly NativeList<int> open = new(state.Heap);
    private readonly NativeList<Visit> path = new(state.Heap);
    private int visits;

    public IEnumerable<Step> MergeAll()
    {
        for (int root = 0; root < lowest.Count; root++)
        {
            if (state.Clock.Glance(root))
                yield return Step.Pause;
            if (lowest[root] != 0 || !state.Variables.IsActive(Lit.Var(root)))
                continue;
            Enter(root);
            while (path.Count > 0)
            {
                Advance();
                if (state.Clock.SliceOver)
                    yield return Step.Pause;
            }
        }
        lowest.Dispose();
        open.Dispose();
        path.Dispose();
        yield return Step.Call(substitution.Apply());
    }

    private void Enter(int literal)
    {
        lowest[literal] = ++visits;
        path.Add(new Visit { Literal = literal, Number = visits, OpenBefore = open.Count });
        open.Add(literal);
    }

    private void Advance()
    {
        ref var visit = ref path.Last;
        var clauses = occurrences.Of(Lit.Not(visit.Literal));
        for (; visit.Next < clauses.Length; visit.Next++)
        {
            state.Clock.Ticks++;
            if (!clauses[visit.Next].IsBinary)
                continue;
            int implied = clauses[visit.Next].OtherLiteral;
            if (lowest[implied] == 0)
            {
                Enter(implied);
                return;
            }
            lowest[visit.Literal] = Math.Min(lowest[visit.Literal], lowest[implied]);
        }

        var finished = path.Pop();
        if (lowest[finished.Literal] == finished.Number)
            CloseComponent(finished);
    }

    private void CloseComponent(Visit root)
    {
        // In the order of the visits, so that the proof's checker finds each literal next to one already merged.
        foreach (int literal in open.Span[root.OpenBefore..])
        {
            lowest[literal] = Done;
            substitution.Merge(root.Literal, literal);
        }
        open.Truncate(root.OpenBefore);
    }

    private struct Visit
    {
        public int Literal;
        public int Number;
        public int OpenBefore;
        public int Next;
    }
}
