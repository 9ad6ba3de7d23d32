using System.Runtime.CompilerServices;
using ActorSat.Solver.Core;
using ActorSat.Solver.Memory;

namespace ActorSat.Solver.Search;

/// <summary>
/// Shortens a learned clause in two ways. Minimisation drops literals that the others imply (Sörensson and Biere).
/// Shrinking replaces all literals of one level by that level's implication point, if this brings in no other literal
/// (Fleury and Biere: Efficient All-UIP Learned Clause Minimization).
/// </summary>
internal sealed class ClauseMinimizer(NativeHeap heap, Assignment assignment, ClauseArena arena, Clock clock, bool shrink)
{
    private const int MaxDepth = 200;

    private readonly NativeList<int> visited = new(heap);
    private readonly NativeList<int> introduced = new(heap);
    private readonly NativeList<int> block = new(heap);
    private NativeArray<LevelSummary> summaries;
    private NativeArray<int> levels;
    private NativeArray<int> sorted;

    public int LevelCount { get; private set; }

    /// <summary>Literals outside the clause that were left with a mark.</summary>
    public Span<int> Visited => visited.Span;

    /// <summary>Literals that shrinking brought into the clause. They are marked as seen.</summary>
    public Span<int> Introduced => introduced.Span;

    public void Resize(int variables)
    {
        summaries.Resize(heap, variables + 1);
        levels.ResizeUninitialized(heap, variables + 1);
        sorted.ResizeUninitialized(heap, variables);
    }

    /// <summary>
    /// Shortens literals that are marked as seen and lie below the conflict level, and orders them by falling level.
    /// </summary>
    public int Minimize(Span<int> clause)
    {
        visited.Clear();
        introduced.Clear();
        Summarize(clause);
        GroupByLevel(clause);

        int kept = 0, start = 0;
        foreach (int level in levels.Span[..LevelCount])
        {
            var group = sorted.Span.Slice(start, summaries[level].Count);
            start += group.Length;
            int single = group.Length == 1 ? group[0] : shrink ? ShrinkLevel(group, level) : Lit.None;
            if (single != Lit.None)
            {
                clause[kept++] = single;
                continue;
            }
            foreach (int literal in group)
            {
                ref var variable = ref assignment.Info[Lit.Var(literal)];
                if (variable.Position == summaries[level].Earliest || !HasRemovableReason(variable.Reason, literal, 0))
                    clause[kept++] = literal;
            }
        }

        foreach (int level in levels.Span[..LevelCount])
            summaries[level] = default;
        return kept;
    }

    private void Summarize(ReadOnlySpan<int> clause)
    {
        var info = assignment.Info;
        int count = 0;
        foreach (int literal in clause)
        {
            ref var variable = ref info[Lit.Var(literal)];
            variable.Marks |= Marks.Removable;
            ref var summary = ref summaries[variable.Level];
            levels[count] = variable.Level;
            count += summary.Count++ == 0 ? 1 : 0;
            summary.Headroom = Math.Max(summary.Headroom, int.MaxValue - variable.Position);
        }
        LevelCount = count;
    }

    private void GroupByLevel(ReadOnlySpan<int> clause)
    {
        var order = levels.Span[..LevelCount];
        SmallSort.Descending(order);
        int start = 0;
        foreach (int level in order)
        {
            summaries[level].Cursor = start;
            start += summaries[level].Count;
        }
        var info = assignment.Info;
        foreach (int literal in clause)
            sorted[summaries[info[Lit.Var(literal)].Level].Cursor++] = literal;
    }

    /// <summary>Whether the clause's literals imply this false literal. The answer is remembered in its marks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsRemovable(NativeArray<VariableInfo> info, int literal, int depth)
    {
        ref var variable = ref info[Lit.Var(literal)];
        if ((variable.Marks & Marks.Removable) != 0)
            return true;
        // Only a literal that comes after one of the clause's on the same level can follow from them.
        if ((variable.Marks & Marks.Irremovable) != 0 || variable.Position <= summaries[variable.Level].Earliest)
            return false;
        return Explore(ref variable, literal, depth);
    }

    private bool Explore(ref VariableInfo variable, int literal, int depth)
    {
        if (depth > MaxDepth)
            return false;
        bool removable = HasRemovableReason(variable.Reason, literal, depth + 1);
        variable.Marks |= removable ? Marks.Removable : Marks.Irremovable;
        visited.Add(literal);
        return removable;
    }

    /// <summary>The literal must not be a decision.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasRemovableReason(int reason, int literal, int depth)
    {
        var info = assignment.Info;
        if (!Reason.IsLong(reason))
            return IsRemovable(info, Reason.OtherLiteral(reason), depth);
        clock.Ticks++;
        var clause = arena[reason];
        if (!IsRemovable(info, clause[0] ^ clause[1] ^ Lit.Not(literal), depth))
            return false;
        for (int i = 2; i < clause.Size; i++)
        {
            if (!IsRemovable(info, clause[i], depth))
                return false;
        }
        return true;
    }

    /// <summary>The one false literal that can stand for the whole group, or <see cref="Lit.None"/>.</summary>
    private int ShrinkLevel(ReadOnlySpan<int> group, int level)
    {
        var info = assignment.Info;
        var trail = assignment.Trail;
        block.Clear();
        int position = 0;
        foreach (int literal in group)
        {
            ref var variable = ref info[Lit.Var(literal)];
            variable.Marks |= Marks.InBlock;
            position = Math.Max(position, variable.Position);
            block.Add(literal);
        }

        int resolved = 0, top = position, point;
        while (true)
        {
            do
                point = trail[position--];
            while ((info[Lit.Var(point)].Marks & Marks.InBlock) == 0);
            if (block.Count - resolved++ == 1)
                break;
            if (!ResolveInBlock(info[Lit.Var(point)].Reason, level))
            {
                point = Lit.None;
                break;
            }
        }
        clock.Ticks += (top - position) >> 3;

        foreach (int literal in block)
            info[Lit.Var(literal)].Marks &= ~Marks.InBlock;
        if (point == Lit.None)
            return point;
        ref var pointInfo = ref info[Lit.Var(point)];
        if ((pointInfo.Marks & Marks.Seen) == 0)
            introduced.Add(Lit.Not(point));
        pointInfo.Marks |= Marks.Seen;
        return Lit.Not(point);
    }

    private bool ResolveInBlock(int reason, int level)
    {
        var info = assignment.Info;
        if (!Reason.IsLong(reason))
            return Admit(info, Reason.OtherLiteral(reason), level);
        clock.Ticks++;
        foreach (int literal in arena[reason])
        {
            if (!Admit(info, literal, level))
                return false;
        }
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Admit(NativeArray<VariableInfo> info, int literal, int level)
    {
        ref var variable = ref info[Lit.Var(literal)];
        if (variable.Level != level)
            return IsRemovable(info, literal, 1);
        if ((variable.Marks & Marks.InBlock) == 0)
        {
            variable.Marks |= Marks.InBlock;
            block.Add(literal);
        }
        return true;
    }

    /// <summary>The clause's literals on one level. All zero for a level that the clause does not touch.</summary>
    private struct LevelSummary
    {
        public int Count;
        public int Cursor;
        public int Headroom;

        /// <summary>The first trail position among them; the highest number if there is none.</summary>
        public readonly int Earliest => int.MaxValue - Headroom;
    }
}
