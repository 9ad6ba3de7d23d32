using System.Runtime.CompilerServices;

namespace ActorSat.Solver.Checking;

/// <summary>The checker's assignment: the true literals in order, each with the clause that forced it.</summary>
internal sealed unsafe class ProofTrail : IDisposable
{
    public const int StampsPerAnalysis = 2;

    private RawList<sbyte> values;
    private RawList<Assignment> assignments;
    private RawList<int> literals;

    public int Count { get; private set; }

    public int Variables => literals.Count;

    /// <summary>By literal: 1 true, -1 false, 0 unassigned. Valid until the next <see cref="GrowTo"/>.</summary>
    public sbyte* Values => values.Items;

    /// <summary>The stamp of the latest analysis.</summary>
    public long Stamp { get; set; }

    public int this[int position] => literals[position];

    public bool IsTrue(int literal) => values[literal] > 0;

    public bool IsFalse(int literal) => values[literal] < 0;

    /// <summary>Meaningful only while the literal's variable is assigned.</summary>
    public ref Assignment AssignmentOf(int literal) => ref assignments[literal >> 1];

    public void GrowTo(int variableCount)
    {
        values.GrowTo(2 * variableCount + 2);
        assignments.GrowTo(variableCount + 1);
        literals.GrowTo(variableCount);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Assign(int literal, uint reason)
    {
        values[literal] = 1;
        values[literal ^ 1] = -1;
        ref var assignment = ref assignments[literal >> 1];
        (assignment.Reason, assignment.Position) = (reason, Count);
        literals[Count++] = literal;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ShrinkTo(int count)
    {
        for (int position = count; position < Count; position++)
            values[literals[position]] = values[literals[position] ^ 1] = 0;
        Count = count;
    }

    public ProofTrail Copy() =>
        new() { values = values.Copy(), assignments = assignments.Copy(), literals = literals.Copy(), Count = Count };

    public void Dispose()
    {
        values.Free();
        assignments.Free();
        literals.Free();
    }

    internal struct Assignment
    {
        /// <summary><see cref="ProofClauses.None"/> for an assumption.</summary>
        public uint Reason;
        public int Position;

        /// <summary>A stamp of the analysis that met it last.</summary>
        public long Seen;
    }
}
