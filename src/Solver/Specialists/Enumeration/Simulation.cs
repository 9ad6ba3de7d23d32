using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using ActorSat.Solver.Core;

namespace ActorSat.Solver.Specialists.Enumeration;

/// <summary>Runs a plan on all values of the inputs, a block of them at a time, with one bit for each.</summary>
internal sealed unsafe class Simulation(SimulationPlan plan, Meter meter) : IDisposable
{
    private const int Words = (1 << SimulationPlan.BlockInputs) / 64;

    private readonly AndGraph graph = plan.Graph;

    private readonly ulong* blocks = (ulong*)NativeMemory.AlignedAlloc(
        (nuint)(plan.Graph.FirstGate + plan.Graph.Gates.Count) * Words * sizeof(ulong), 64);

    /// <summary>The values of the variables in a model, or null if there is none.</summary>
    public bool[]? FindModel()
    {
        BlockOf(0).Fill(ulong.MaxValue);
        for (int input = 0; input < Math.Min(plan.Inputs.Length, SimulationPlan.BlockInputs); input++)
        {
            var block = BlockOf(plan.Inputs[input]);
            block.Clear();
            for (int bit = 0; bit < 64 * Words; bit++)
                block[bit >> 6] |= (ulong)(bit >> input & 1) << bit;
        }
        int found = Search(0);
        return found < 0 ? null : Array.ConvertAll(graph.Wires, wire => (WordOf(wire, found >> 6) >> found & 1) != 0);
    }

    public void Dispose() => NativeMemory.AlignedFree(blocks);

    /// <summary>The bit of the blocks that holds a model, or -1.</summary>
    private int Search(int depth)
    {
        meter.Spend(plan.TicksAt(depth));
        Compute(plan.Gates[depth]);
        int met = plan.Met[depth];
        int word = BlockOf(Lit.Var(met)).IndexOfAnyExcept(SignOf(met));
        if (word < 0)
            return -1;
        if (depth == plan.Met.Length - 1)
            return 64 * word + BitOperations.TrailingZeroCount(WordOf(met, word));
        var input = BlockOf(plan.InputAt(depth + 1));
        input.Clear();
        if (Search(depth + 1) is >= 0 and int found)
            return found;
        input.Fill(ulong.MaxValue);
        return Search(depth + 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Compute(ReadOnlySpan<int> gates)
    {
        var wires = graph.Gates.Adjacent(0, graph.Gates.Count);
        ulong* nodes = blocks, outputs = blocks + graph.FirstGate * Words;
        foreach (int gate in gates)
        {
            int first = wires[2 * gate], second = wires[2 * gate + 1];
            var left = (Vector256<ulong>*)(nodes + Lit.Var(first) * Words);
            var right = (Vector256<ulong>*)(nodes + Lit.Var(second) * Words);
            var output = (Vector256<ulong>*)(outputs + gate * Words);
            var (leftSign, rightSign) = (Vector256.Create(SignOf(first)), Vector256.Create(SignOf(second)));
            for (var end = output + Words / 4; output < end; output += 4, left += 4, right += 4)
            {
                output[0] = (left[0] ^ leftSign) & (right[0] ^ rightSign);
                output[1] = (left[1] ^ leftSign) & (right[1] ^ rightSign);
                output[2] = (left[2] ^ leftSign) & (right[2] ^ rightSign);
                output[3] = (left[3] ^ leftSign) & (right[3] ^ rightSign);
            }
        }
    }

    private static ulong SignOf(int wire) => (ulong)-(long)(wire & 1);

    private Span<ulong> BlockOf(int node) => new(blocks + node * Words, Words);

    private ulong WordOf(int wire, int word) => BlockOf(Lit.Var(wire))[word] ^ SignOf(wire);
}
