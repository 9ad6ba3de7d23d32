using System.Numerics;
using ActorSat.Solver.Core;
using ActorSat.Solver.Memory;
using ActorSat.Solver.Numerics;

namespace ActorSat.Solver.Simplification.Circuits;

/// <summary>
/// Runs a <see cref="Circuit"/> on 64 patterns at a time, one in each bit, and finds the nodes that have always agreed.
/// A node takes the value that its clauses force, and else the one wished for it. The result is only ever a guess.
/// </summary>
internal sealed class Simulator(SolverState state, Circuit circuit) : IDisposable
{
    public const int Patterns = 64;

    // For each wire, the patterns in which it is false.
    private readonly NativeList<ulong> falsity = NativeList<ulong>.Filled(state.Heap, 2 * circuit.NodeCount);
    private readonly NativeList<Node> nodes = NativeList<Node>.Filled(state.Heap, circuit.NodeCount);
    private readonly NativeList<int> table = new(state.Heap);
    private bool firstRun = true;

    /// <summary>How many patterns of the next run are taken.</summary>
    public int Wishes { get; private set; }

    /// <summary>Has a pattern of the next run make these wires true, as far as their clauses allow.</summary>
    public void Wish(ReadOnlySpan<int> wires)
    {
        ulong pattern = 1UL << Wishes++;
        foreach (int wire in wires)
        {
            ref var node = ref nodes[Lit.Var(wire)];
            (Lit.IsNegated(wire) ? ref node.WishedFalse : ref node.WishedTrue) |= pattern;
        }
    }

    public IEnumerable<Step> Run()
    {
        falsity[Lit.Not(Circuit.True)] = ulong.MaxValue;
        for (int node = 1; node < circuit.NodeCount;)
        {
            for (int end = Math.Min(node + 256, circuit.NodeCount); node < end; node++)
                Compute(node);
            if (state.Clock.SliceOver)
                yield return Step.Pause;
        }
        (firstRun, Wishes) = (false, 0);
        table.Clear();
        table.Append((int)BitOperations.RoundUpToPowerOf2(2 * (uint)circuit.NodeCount)).Fill(-1);
    }

    /// <summary>
    /// The first wire that has always agreed with the node, which may be its own. After a run, ask from node 0 upwards.
    /// </summary>
    public int TwinOf(int node)
    {
        state.Clock.Ticks++;
        ulong history = nodes[node].History;
        int slot = (int)history & (table.Count - 1);
        while (table[slot] >= 0 && nodes[table[slot]].History != history)
            slot = (slot + 1) & (table.Count - 1);
        if (table[slot] < 0)
            table[slot] = node;
        return Lit.Of(table[slot], nodes[node].FalseAtFirst != nodes[table[slot]].FalseAtFirst);
    }

    public void Dispose()
    {
        falsity.Dispose();
        nodes.Dispose();
        table.Dispose();
    }

    private void Compute(int index)
    {
        int wire = Lit.Positive(index);
        ref var node = ref nodes[index];
        ulong value = circuit.IsMerged(index) ? ~falsity[circuit.Earliest(wire)] : Evaluate(circuit.GateOf(index), node);
        (falsity[wire], falsity[Lit.Not(wire)]) = (~value, value);
        node.FalseAtFirst |= firstRun && (value & 1) == 0;
        // Mix keeps 0, so a constant node keeps the history of node 0.
        node.History = Rng.Mix(node.History ^ (node.FalseAtFirst ? value : ~value));
        node.WishedFalse = node.WishedTrue = 0;
    }

    private ulong Evaluate(ReadOnlySpan<int> gate, in Node node)
    {
        var isFalse = falsity.Span;
        ulong forcedTrue = 0, forcedFalse = 0;
        for (int at = 0; at < gate.Length; at += 1 + gate[at])
        {
            ulong forcing = ulong.MaxValue, negated = (ulong)-(long)(gate[at + 1] & 1);
            foreach (int wire in gate.Slice(at + 2, gate[at] - 1))
                forcing &= isFalse[wire];
            forcedTrue |= forcing & ~negated;
            forcedFalse |= forcing & negated;
        }
        state.Clock.Ticks += 1 + (gate.Length >> 3);
        ulong free = ~(forcedTrue | forcedFalse);
        return free == 0 ? forcedTrue : forcedTrue | (free & ((RandomValues() | node.WishedTrue) & ~node.WishedFalse));
    }

    /// <summary>A quarter of the patterns are mostly true and a quarter mostly false, so that wide gates switch too.</summary>
    private ulong RandomValues()
    {
        const ulong MostlyTrue = 0x1111111111111111, MostlyFalse = MostlyTrue << 1;
        ulong often = state.Random.Next() | state.Random.Next();
        return (state.Random.Next() | (often & MostlyTrue)) & ~(often & MostlyFalse);
    }

    private struct Node
    {
        /// <summary>A hash of its values in all runs, negated if it was false in the first pattern.</summary>
        public ulong History;
        public bool FalseAtFirst;
        public ulong WishedTrue;
        public ulong WishedFalse;
    }
}
