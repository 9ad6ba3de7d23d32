using ActorSat.Solver.Core;
using ActorSat.Solver.Memory;

namespace ActorSat.Solver.Simplification;

/// <summary>
/// Finds literals that fail by binary clauses alone (Froleyks, Yu and Biere: BIG Backbones). With binary clauses only, a
/// probe cannot conflict with an earlier one, so a round keeps all its probes assigned and takes linear time. A literal
/// that turned true cannot fail; one that turned false waits for the next round.
/// The limit on rounds is Kissat's (backbonerounds).
/// </summary>
internal sealed class Backbone(SolverState state)
{
    private const int MostRounds = 100;

    private readonly Assignment assignment = state.Assignment;
    private readonly Clock clock = state.Clock;
    private readonly Budget budget = state.NewBudget(state.Options.ProbeEffort);

    public IEnumerable<Step> Run()
    {
        long deadline = clock.Ticks + budget.Draw();
        using var probes = new NativeList<int>(state.Heap);
        using var units = new NativeList<int>(state.Heap);
        // A random start lets runs that are cut short cover all literals in the end.
        int count = 2 * state.Variables.Count, offset = state.Random.Below(count);
        yield return clock.Pass(count, (from, to) =>
        {
            for (int i = from; i < to; i++)
            {
                if (state.Variables.IsActive(Lit.Var((i + offset) % count)))
                    probes.Add((i + offset) % count);
            }
        });

        for (int round = 0; round < MostRounds && probes.Count > 0 && clock.Ticks < deadline; round++)
        {
            int waiting = 0;
            for (int i = 0; i < probes.Count && clock.Ticks < deadline; i++)
            {
                int probe = probes[i];
                if (assignment[probe] == 0 && Probe(probe) is not Lit.None and int failed)
                    units.Add(Lit.Not(failed));
                else if (assignment[probe] < 0 && assignment.LevelOf(probe) > 0)
                    probes[waiting++] = probe;
                if (clock.Glance(i))
                    yield return Step.Pause;
            }
            probes.Truncate(waiting);
            clock.Ticks += waiting >> 3;
            assignment.Undo(0);
            state.Counters.Backbones += units.Count;
            while (units.Count > 0)
                state.Root.Fix(units.Pop());
            yield return Step.Call(state.Root.PropagateInSlices());
            if (state.Root.Refuted)
                yield break;
        }
    }

    /// <summary>Assigns a literal and all that it implies. If that fails, undoes it and returns the literal to blame.</summary>
    private int Probe(int probe)
    {
        int next = assignment.Count;
        assignment.Decide(probe);
        while (next < assignment.Count)
        {
            int literal = assignment.Trail[next++];
            var list = state.Watches.BinariesOf(Lit.Not(literal));
            clock.Ticks += 1 + (list.Length >> 3);
            foreach (var watch in list)
            {
                if (assignment[watch.Blocker] > 0)
                    continue;
                if (assignment[watch.Blocker] < 0)
                    return Blame(literal, Lit.Not(watch.Blocker));
                assignment.Assign(watch.Blocker, Reason.Binary(Lit.Not(literal)));
            }
        }
        return Lit.None;
    }

    /// <summary>The last literal that implies both of two clashing ones.</summary>
    private int Blame(int first, int second)
    {
        var info = assignment.Info;
        Invariant.Holds(assignment.LevelOf(second) == assignment.Level);
        while (first != second)
        {
            if (info[Lit.Var(first)].Position < info[Lit.Var(second)].Position)
                (first, second) = (second, first);
            first = Lit.Not(Reason.OtherLiteral(info[Lit.Var(first)].Reason));
        }
        assignment.Undo(assignment.Level - 1);
        return first;
    }
}
