using ActorSat.Solver.Core;
using ActorSat.Solver.Numerics;

namespace ActorSat.Solver.Specialists.Enumeration;

/// <summary>
/// Checks what a refutation by enumeration rests on. That the inputs leave no other choice worth trying is checked in
/// full. That the graph computes what the clauses say, and that they fail, is checked on 64 random values of the inputs.
/// </summary>
internal sealed class CircuitChecker(ClauseSet set, Meter meter)
{
    private readonly bool[] settled = new bool[set.VariableCount];
    private readonly bool[] assumed = new bool[set.LiteralCount];
    private readonly ulong[] samples = new ulong[set.VariableCount];

    public bool Confirms(AndGraph graph)
    {
        ulong[] nodes = SampleNodes(graph);
        int inputs = 0;
        foreach (var (variable, lazy) in graph.Steps)
        {
            if (settled[variable])
                return false;
            settled[variable] = true;
            samples[variable] = ValueOf(graph.Wires[variable], nodes);
            if (!(lazy == Lit.None ? graph.Wires[variable] == Lit.Positive(++inputs) : MayBeLazy(lazy) && IsLazy(lazy)))
                return false;
        }
        return graph.Steps.Count == set.VariableCount && inputs == graph.InputCount && DemandsAreClausesThatFail(graph, nodes);
    }

    private static ulong ValueOf(int literal, ulong[] values) =>
        Lit.IsNegated(literal) ? ~values[Lit.Var(literal)] : values[Lit.Var(literal)];

    private ulong[] SampleNodes(AndGraph graph)
    {
        meter.Spend(graph.Gates.Size);
        var random = new Rng(0);
        ulong[] nodes = Tables.Of(graph.FirstGate + graph.Gates.Count, node => node == 0 ? ulong.MaxValue : random.Next());
        for (int gate = 0; gate < graph.Gates.Count; gate++)
            nodes[graph.FirstGate + gate] = ValueOf(graph.Gates[gate][0], nodes) & ValueOf(graph.Gates[gate][1], nodes);
        return nodes;
    }

    /// <summary>No later variable can need the literal, or else the earlier ones always force it or its negation.</summary>
    private bool MayBeLazy(int literal) => Settled(set.Occurrences[literal]).Count == set.Occurrences[literal].Length
        || !CanHold(Settled(set.ClausesOf(Lit.Var(literal))), without: Lit.Var(literal));

    private bool IsLazy(int literal)
    {
        ulong forced = 0;
        foreach (int clause in Settled(set.Occurrences[literal]))
            forced |= ~WhereTrue(clause, except: literal);
        return forced == ValueOf(literal, samples);
    }

    private bool DemandsAreClausesThatFail(AndGraph graph, ulong[] nodes)
    {
        HashSet<ulong> clauses = [.. Tables.Of(set.Clauses.Count, clause => WhereTrue(clause, except: Lit.None))];
        ulong met = ulong.MaxValue;
        graph.Demands.ForEach(demand => met &= ValueOf(demand, nodes));
        return met == 0 && graph.Demands.TrueForAll(demand => clauses.Contains(ValueOf(demand, nodes)));
    }

    private ulong WhereTrue(int clause, int except)
    {
        meter.Spend(set.Clauses[clause].Length);
        ulong where = 0;
        foreach (int literal in set.Clauses[clause])
            where |= literal == except ? 0 : ValueOf(literal, samples);
        return where;
    }

    /// <summary>Those of the clauses that have no later variable.</summary>
    private List<int> Settled(ReadOnlySpan<int> clauses)
    {
        List<int> found = [];
        foreach (int clause in clauses)
        {
            meter.Spend(set.Clauses[clause].Length);
            if (Array.TrueForAll([.. set.Clauses[clause]], literal => settled[Lit.Var(literal)]))
                found.Add(clause);
        }
        return found;
    }

    /// <summary>Splits on a literal of the shortest clause that is not yet true.</summary>
    private bool CanHold(List<int> clauses, int without)
    {
        int[]? shortest = null;
        foreach (int clause in clauses)
        {
            meter.Spend(4 * set.Clauses[clause].Length);
            int[] open = Array.FindAll([.. set.Clauses[clause]], other => Lit.Var(other) != without && !assumed[Lit.Not(other)]);
            if (!Array.Exists(open, literal => assumed[literal]) && (shortest is null || open.Length < shortest.Length))
                shortest = open;
        }
        if (shortest is null or [])
            return shortest is null;
        return CanHoldWith(shortest[0]) || CanHoldWith(Lit.Not(shortest[0]));

        bool CanHoldWith(int literal)
        {
            assumed[literal] = true;
            bool holds = CanHold(clauses, without);
            assumed[literal] = false;
            return holds;
        }
    }
}
