using System.Numerics;
using ActorSat.Solver.Core;

namespace ActorSat.Solver.Specialists.Enumeration;

/// <summary>
/// Arranges an <see cref="AndGraph"/> as nested loops. The inputs that most gates depend on vary across the bits of a
/// block, at depth 0. Each other input is one loop deeper, and a gate is computed at the depth of its deepest input.
/// </summary>
internal sealed class SimulationPlan
{
    public const int BlockInputs = 11;

    public SimulationPlan(AndGraph graph, Meter meter)
    {
        Graph = graph;
        Inputs = ByInfluence(graph, meter);
        int deepest = Math.Max(Inputs.Length - BlockInputs, 0);
        List<int> depths = [.. new int[graph.FirstGate]];
        for (int depth = 1; depth <= deepest; depth++)
            depths[InputAt(depth)] = depth;
        AddDepths(depths);

        Met = new int[deepest + 1];
        for (int depth = 0, met = AndGraph.True; depth <= deepest; depth++)
        {
            foreach (int demand in graph.Demands)
                met = depths[Lit.Var(demand)] == depth ? graph.And(met, demand) : met;
            Met[depth] = met;
        }
        AddDepths(depths);

        var depthOfGate = new Rows();
        depths[graph.FirstGate..].ForEach(depth => depthOfGate.Add(depth));
        Gates = depthOfGate.Transposed(deepest + 1, meter);
        for (int depth = 0; depth <= deepest; depth++)
            Ticks += (double)TicksAt(depth) * (1L << depth);
    }

    public AndGraph Graph { get; }

    /// <summary>The inputs' nodes, the most influential first.</summary>
    public int[] Inputs { get; }

    /// <summary>For each depth, the gates to compute there, in order.</summary>
    public Rows Gates { get; }

    /// <summary>For each depth, the wire that says whether all demands up to there are met.</summary>
    public int[] Met { get; }

    /// <summary>What it costs at most to try all inputs.</summary>
    public double Ticks { get; }

    public int InputAt(int depth) => Inputs[BlockInputs + depth - 1];

    public int TicksAt(int depth) => 4 + Gates[depth].Length;

    private static int[] ByInfluence(AndGraph graph, Meter meter)
    {
        int[] inputs = new int[graph.InputCount], keys = new int[graph.InputCount];
        ulong[] supports = new ulong[graph.FirstGate + graph.Gates.Count];
        for (int input = 0; input < inputs.Length; input++)
            supports[inputs[input] = 1 + input] = 1UL << input;
        for (int gate = 0; gate < graph.Gates.Count; gate++)
        {
            meter.Spend(inputs.Length / 4);
            ulong support = supports[Lit.Var(graph.Gates[gate][0])] | supports[Lit.Var(graph.Gates[gate][1])];
            for (supports[graph.FirstGate + gate] = support; support != 0; support &= support - 1)
                keys[BitOperations.TrailingZeroCount(support)]--;
        }
        Array.Sort(keys, inputs);
        return inputs;
    }

    /// <summary>Extends the depths of the nodes to the newest gates.</summary>
    private void AddDepths(List<int> depths)
    {
        for (int gate = depths.Count - Graph.FirstGate; gate < Graph.Gates.Count; gate++)
            depths.Add(Math.Max(depths[Lit.Var(Graph.Gates[gate][0])], depths[Lit.Var(Graph.Gates[gate][1])]));
    }
}
