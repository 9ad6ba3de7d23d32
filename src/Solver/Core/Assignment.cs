using System.Runtime.CompilerServices;
using ActorSat.Solver.Memory;

namespace ActorSat.Solver.Core;

/// <summary>Why a literal is true: a clause's reference, or the complement of the other literal of a binary clause.</summary>
internal static class Reason
{
    /// <summary>Of a decision or a unit; also "no conflict".</summary>
    public const int None = int.MinValue;

    public static int Binary(int falseLiteral) => ~falseLiteral;

    public static bool IsLong(int reason) => reason >= 0;

    public static int OtherLiteral(int binaryReason) => ~binaryReason;
}

/// <summary>Scratch marks for walks over the implication graph. Whoever sets one clears it.</summary>
[Flags]
internal enum Marks
{
    None = 0,
    Seen = 1,
    Removable = 2,
    Irremovable = 4,
    InBlock = 8,

    /// <summary>Stays on a variable that is fixed for good, so that walks skip it without a test of their own.</summary>
    Fixed = Seen | Removable,
}

/// <summary>What conflict analysis reads of an assigned variable, in a quarter of a cache line.</summary>
internal struct VariableInfo
{
    public int Level;
    public int Reason;
    public int Position;
    public Marks Marks;
}

/// <summary>
/// The current partial assignment, and its trail: the true literals in order. Levels never fall along the trail.
/// </summary>
internal sealed class Assignment(NativeHeap heap)
{
    private NativeArray<sbyte> values;
    private NativeArray<VariableInfo> info;
    private NativeArray<int> trail;
    private NativeArray<int> levelStarts;

    /// <summary>For each literal: 1 true, -1 false, 0 unassigned.</summary>
    public NativeArray<sbyte> Values => values;

    public NativeArray<VariableInfo> Info => info;

    public NativeArray<int> Trail => trail;

    /// <summary>The length of the trail.</summary>
    public int Count { get; set; }

    /// <summary>How many literals of the trail have had their consequences drawn.</summary>
    public int Propagated { get; set; }

    public int Level { get; private set; }

    public sbyte this[int literal] => values[literal];

    public int LevelOf(int literal) => info[Lit.Var(literal)].Level;

    /// <summary>Where on the trail a level from 1 up begins.</summary>
    public int StartOf(int level) => levelStarts[level];

    public int DecisionOf(int level) => trail[levelStarts[level]];

    /// <summary>The literal's value if it is fixed for good, else 0.</summary>
    public int RootValue(int literal) => values[literal] != 0 && LevelOf(literal) == 0 ? values[literal] : 0;

    public void Resize(int variables)
    {
        values.Resize(heap, 2 * variables);
        info.Resize(heap, variables);
        trail.ResizeUninitialized(heap, variables + 1);
        levelStarts.ResizeUninitialized(heap, variables + 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Assign(int literal, int reason)
    {
        Invariant.Holds(values[literal] == 0);
        values[literal] = 1;
        values[Lit.Not(literal)] = -1;
        ref var variable = ref info[Lit.Var(literal)];
        variable.Level = Level;
        variable.Reason = reason;
        variable.Position = Count;
        trail[Count++] = literal;
    }

    public void Decide(int literal)
    {
        levelStarts[++Level] = Count;
        Assign(literal, Reason.None);
    }

    /// <summary>Unassigns everything above a level, telling no heuristic.</summary>
    public void Undo(int level)
    {
        if (level >= Level)
            return;
        var literals = trail;
        for (int position = levelStarts[level + 1], end = Count; position < end; position++)
            Unassign(values, literals[position]);
        CutTrail(level);
    }

    /// <summary>Drops the levels above this one, whose literals the caller has unassigned.</summary>
    public void CutTrail(int level)
    {
        Count = levelStarts[level + 1];
        Propagated = Math.Min(Propagated, Count);
        Level = level;
    }

    /// <summary>Clears both literals of a variable with one store.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Unassign(NativeArray<sbyte> values, int literal) => Unsafe.As<sbyte, short>(ref values[literal & ~1]) = 0;

    /// <summary>Forgets every value, fixed ones too.</summary>
    public void Clear()
    {
        for (int position = 0; position < Count; position++)
        {
            Unassign(values, trail[position]);
            info[Lit.Var(trail[position])].Marks = Marks.None;
        }
        Count = Propagated = Level = 0;
    }
}
