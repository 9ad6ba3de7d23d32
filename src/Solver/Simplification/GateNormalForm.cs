using ActorSat.Solver.Core;
using ActorSat.Solver.Memory;
using ActorSat.Solver.Numerics;

namespace ActorSat.Solver.Simplification;

/// <summary>
/// A gate's function under the known equivalences and units, written so that equal functions are equal. Up to four
/// inputs it is a truth table over the sorted variables that matter, negated if need be to be false for all-false; that
/// makes an if-then-else that has decayed into an AND or XOR meet its twin. A wider AND is its sorted literals.
/// </summary>
internal sealed class GateNormalForm(SolverState state, Substitution substitution) : IDisposable
{
    private const int TableInputs = 4;
    private const int AllRows = 0xFFFF;
    private const int WideAnd = -1;

    private readonly Assignment assignment = state.Assignment;
    private readonly NativeList<int> support = new(state.Heap);
    private int table;

    /// <summary>The literal that equals the function.</summary>
    public int Output { get; private set; }

    /// <summary>What the function depends on. With none it is false; with one it equals that literal.</summary>
    public ReadOnlySpan<int> Support => support.Span;

    public int Hash
    {
        get
        {
            ulong hash = (ulong)table;
            foreach (int literal in support)
                hash = Rng.Mix(hash + 0x9E3779B97F4A7C15) + (ulong)literal;
            return (int)(Rng.Mix(hash) >> 33);
        }
    }

    private static ReadOnlySpan<int> Columns => [0xAAAA, 0xCCCC, 0xF0F0, 0xFF00];

    public bool SameFunctionAs(GateNormalForm other) => table == other.table && Support.SequenceEqual(other.Support);

    public void Compute(Gate gate, ReadOnlySpan<int> inputs)
    {
        Output = substitution.Representative(gate.Output);
        state.Clock.Ticks += 2 + inputs.Length;
        ListSupport(inputs, gate.Kind == GateKind.And);
        if (support.Count > TableInputs)
        {
            table = WideAnd;
            return;
        }
        foreach (ref int literal in support)
            literal &= ~1;
        do
            table = Evaluate(gate.Kind, inputs);
        while (DropIrrelevantVariable());
        if ((table & 1) != 0)
            (table, Output) = (table ^ AllRows, Lit.Not(Output));
    }

    public void Dispose() => support.Dispose();

    /// <summary>Lists the unassigned representatives, a variable once; none for an AND that is false anyway.</summary>
    private void ListSupport(ReadOnlySpan<int> inputs, bool isAnd)
    {
        support.Clear();
        bool contradictory = false;
        foreach (int input in inputs)
        {
            int literal = substitution.Representative(input);
            if (assignment[literal] == 0)
                support.Add(literal);
            contradictory |= assignment[literal] < 0;
        }
        SmallSort.Descending(support.Span);
        int kept = 0;
        foreach (int literal in support)
        {
            if (kept == 0 || Lit.Var(support[kept - 1]) != Lit.Var(literal))
                support[kept++] = literal;
            else
                contradictory |= support[kept - 1] != literal;
        }
        support.Truncate(isAnd && contradictory ? 0 : kept);
    }

    private int Evaluate(GateKind kind, ReadOnlySpan<int> inputs)
    {
        if (kind == GateKind.IfThenElse)
            return (Column(inputs[0]) & Column(inputs[1])) | (~Column(inputs[0]) & Column(inputs[2]));
        int rows = kind == GateKind.And ? AllRows : 0;
        foreach (int input in inputs)
            rows = kind == GateKind.And ? rows & Column(input) : rows ^ Column(input);
        return rows;
    }

    /// <summary>
    /// The rows in which an input is true. A variable outside the support does not matter, and counts as false.
    /// </summary>
    private int Column(int input)
    {
        int literal = substitution.Representative(input);
        if (assignment[literal] != 0)
            return assignment[literal] > 0 ? AllRows : 0;
        int rows = 0;
        for (int i = 0; i < support.Count; i++)
        {
            if (support[i] == (literal & ~1))
                rows = Columns[i];
        }
        return Lit.IsNegated(literal) ? rows ^ AllRows : rows;
    }

    private bool DropIrrelevantVariable()
    {
        for (int i = 0; i < support.Count; i++)
        {
            if ((table & Columns[i]) >> (1 << i) != (table & ~Columns[i]))
                continue;
            support.Span[(i + 1)..].CopyTo(support.Span[i..]);
            support.Pop();
            return true;
        }
        return false;
    }
}
