using ActorSat.Solver.Core;
using ActorSat.Solver.Memory;

namespace ActorSat.Solver.Simplification.Circuits;

/// <summary>
/// The irredundant clauses read as a circuit: the variables in a row as nodes, and each clause as part of the gate of its
/// last node. A wire is a node with a sign, written like a literal. Node 0 is true, and has no variable.
/// </summary>
internal sealed class Circuit : IDisposable
{
    public const int True = 0;

    private readonly SolverState state;
    private readonly NativeList<int> nodeOf;
    private readonly NativeList<int> variableOf;
    private readonly NativeList<int> earliest;
    private readonly NativeList<int> starts;
    private readonly NativeList<int> words;

    /// <param name="state">Its clauses must be detached.</param>
    /// <param name="order">The active variables.</param>
    public Circuit(SolverState state, ReadOnlySpan<int> order)
    {
        this.state = state;
        nodeOf = NativeList<int>.Filled(state.Heap, state.Variables.Count);
        variableOf = NativeList<int>.Filled(state.Heap, 1, -1);
        earliest = NativeList<int>.Filled(state.Heap, 1, True);
        starts = NativeList<int>.Filled(state.Heap, order.Length + 3);
        words = new NativeList<int>(state.Heap);
        foreach (int variable in order)
        {
            nodeOf[variable] = NodeCount;
            earliest.Add(Lit.Positive(NodeCount));
            variableOf.Add(variable);
        }
    }

    public int NodeCount => variableOf.Count;

    public static bool IsConstant(int wire) => Lit.Var(wire) == 0;

    /// <summary>The node's clauses, each as its size, the node's own wire, and the earlier wires.</summary>
    public ReadOnlySpan<int> GateOf(int node) => words.Span[starts[node]..starts[node + 1]];

    /// <summary>The earliest wire that is known to equal this one.</summary>
    public int Earliest(int wire) => Lit.SignedLike(earliest[Lit.Var(wire)], wire);

    public bool IsMerged(int node) => earliest[node] != Lit.Positive(node);

    public void Merge(int node, int earlierWire) => earliest[node] = earlierWire;

    public int LiteralOf(int wire) => Lit.SignedLike(Lit.Positive(variableOf[Lit.Var(wire)]), wire);

    public int WireOf(int literal) => Lit.SignedLike(Lit.Positive(nodeOf[Lit.Var(literal)]), literal);

    public IEnumerable<Step> ReadClauses()
    {
        var arena = state.Arena;
        for (int reference = 0; reference < arena.End; reference = arena.Next(reference))
        {
            if (LastNode(arena[reference]) is > 0 and int node)
                starts[node + 2] += 1 + arena[reference].Size;
            if (state.Clock.Spend(1))
                yield return Step.Pause;
        }
        yield return state.Clock.Pass(starts.Count - 1, (from, to) =>
        {
            for (int node = from; node < to; node++)
                starts[node + 1] += starts[node];
        });
        words.Append(starts.Last);
        for (int reference = 0; reference < arena.End; reference = arena.Next(reference))
        {
            File(arena[reference]);
            if (state.Clock.Spend(2))
                yield return Step.Pause;
        }
    }

    public void Dispose()
    {
        nodeOf.Dispose();
        variableOf.Dispose();
        starts.Dispose();
        words.Dispose();
        earliest.Dispose();
    }

    /// <summary>0 for a clause that is left out: a redundant one, or one with a fixed variable.</summary>
    private int LastNode(Clause clause)
    {
        if (clause.IsRedundant)
            return 0;
        int last = 0;
        foreach (int literal in clause)
        {
            if (nodeOf[Lit.Var(literal)] == 0)
                return 0;
            last = Math.Max(last, nodeOf[Lit.Var(literal)]);
        }
        return last;
    }

    private void File(Clause clause)
    {
        int last = LastNode(clause);
        if (last == 0)
            return;
        var entry = words.Span.Slice(starts[last + 1], 1 + clause.Size);
        starts[last + 1] += entry.Length;
        entry[0] = clause.Size;
        int next = 2;
        foreach (int literal in clause)
            entry[nodeOf[Lit.Var(literal)] == last ? 1 : next++] = WireOf(literal);
    }
}
