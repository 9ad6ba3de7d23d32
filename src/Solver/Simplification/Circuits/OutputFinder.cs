using ActorSat.Solver.Core;
using ActorSat.Solver.Memory;

namespace ActorSat.Solver.Simplification.Circuits;

/// <summary>Finds the widest disjunction that a <see cref="Netlist"/> must satisfy, through the gates that form it.</summary>
internal sealed class OutputFinder(SolverState state, Netlist netlist)
{
    // They are kept from elimination.
    private const int MostOutputs = 1000;

    private readonly HashSet<int> required = [], expanded = [];
    private readonly Stack<int[]> demands = [];

    /// <summary>Puts its gates into the engine's hints.</summary>
    public IEnumerable<Step> Find()
    {
        List<int> widest = [];
        while (demands.Count + netlist.Constraints.Count > 0)
        {
            int[] clause = demands.Count > 0 ? demands.Pop() : [.. netlist.LiteralsOf(netlist.Constraints.Pop())];
            if (clause is [int unit])
                Require(unit);
            else if (Leaves(clause) is { Count: <= MostOutputs } leaves && leaves.Count > widest.Count)
                widest = leaves;
            if (state.Clock.Spend(4))
                yield return Step.Pause;
        }

        using var depths = NativeList<int>.Filled(state.Heap, netlist.VariableCount);
        for (int index = netlist.Gates.Count - 1; index >= 0 && widest.Count > 0; index--)
        {
            depths[netlist.Gates[index]] = 1 + DeepestInput(netlist.Gates[index], depths);
            if (state.Clock.SliceOver)
                yield return Step.Pause;
        }
        foreach (int gate in widest.Where(leaf => depths[Lit.Var(leaf)] > 0).OrderByDescending(leaf => depths[Lit.Var(leaf)]))
            state.Circuit.Outputs.Add(Lit.ToSigned(gate));
    }

    /// <summary>What a clause of a gate demands once the gate's literal is true.</summary>
    private int[] Demand(int clause, int literal) =>
        Array.FindAll([.. netlist.LiteralsOf(clause)], other => other != Lit.Not(literal));

    private void Require(int literal)
    {
        foreach (int clause in required.Add(literal) ? netlist.DefinitionOf(Lit.Not(literal)) : [])
            demands.Push(Demand(clause, literal));
    }

    private List<int> Leaves(int[] clause)
    {
        List<int> leaves = [];
        for (Stack<int> open = new(clause); leaves.Count <= MostOutputs && open.TryPop(out int literal);)
        {
            if (!expanded.Add(literal))
                continue;
            if (netlist.DefinitionOf(Lit.Not(literal)) is [int disjunction])
                Array.ForEach(Demand(disjunction, literal), open.Push);
            else
                leaves.Add(literal);
        }
        return leaves;
    }

    private int DeepestInput(int gate, NativeList<int> depths)
    {
        int deepest = 0;
        foreach (int clause in netlist.DefinitionOf(Lit.Positive(gate)))
        {
            foreach (int literal in netlist.LiteralsOf(clause))
                deepest = Math.Max(deepest, depths[Lit.Var(literal)]);
        }
        return deepest;
    }
}
