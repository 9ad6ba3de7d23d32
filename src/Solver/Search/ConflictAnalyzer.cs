using System.Runtime.CompilerServices;
using ActorSat.Solver.Core;
using ActorSat.Solver.Memory;

namespace ActorSat.Solver.Search;

/// <summary>
/// Turns a conflict into a learned clause: resolves back to the first unique implication point, then has the clause
/// minimised. Whether a literal is new cannot be predicted, so the inner loops do arithmetic instead of branching.
/// See Zhang, Madigan, Moskewicz and Malik: Efficient Conflict Driven Learning in a Boolean Satisfiability Solver.
/// </summary>
internal sealed class ConflictAnalyzer : IPerVariable
{
    private readonly NativeHeap heap;
    private readonly Assignment assignment;
    private readonly ClauseArena arena;
    private readonly Clock clock;
    private readonly ClauseMinimizer minimizer;
    private NativeArray<int> seen;
    private NativeArray<int> learned;
    private NativeArray<long> levelStamps;
    private long stamp;
    private int seenCount;
    private int learnedCount;

    public ConflictAnalyzer(NativeHeap heap, Assignment assignment, ClauseArena arena, Clock clock, bool shrink)
    {
        (this.heap, this.assignment, this.arena, this.clock) = (heap, assignment, arena, clock);
        Shortcuts = new NativeList<Shortcut>(heap);
        minimizer = new ClauseMinimizer(heap, assignment, arena, clock, shrink);
    }

    public GlueTiers Tiers { get; } = new();

    /// <summary>The steps of the last analysis whose resolvent was shorter than the reason that went into it.</summary>
    public NativeList<Shortcut> Shortcuts { get; }

    /// <summary>For each sender's tag, how many of its clauses have had their first use. The reader resets it.</summary>
    public int[] FirstUses { get; } = new int[byte.MaxValue + 1];

    /// <summary>The clause, by falling level: the first literal is the one that it implies after the backjump.</summary>
    public Span<int> Learned => learned.Span[..learnedCount];

    /// <summary>The number of levels in the clause below the conflict's.</summary>
    public int Glue => minimizer.LevelCount;

    /// <summary>The literals that took part, whose variables deserve a bump.</summary>
    public Span<int> Seen => seen.Span[..seenCount];

    public int BackjumpLevel => learnedCount == 1 ? 0 : assignment.LevelOf(learned[1]);

    public void Resize(int variables)
    {
        seen.ResizeUninitialized(heap, variables + 1);
        learned.ResizeUninitialized(heap, variables + 1);
        levelStamps.Resize(heap, variables + 1);
        minimizer.Resize(variables);
    }

    public void Renumber(NativeArray<int> map)
    {
    }

    /// <summary>Analyses the propagator's conflict, above level 0. Call <see cref="ClearMarks"/> before the next one.</summary>
    public void Analyze(Propagator propagator)
    {
        learned[0] = Lit.Not(FindImplicationPoint(propagator.Conflict, propagator.ConflictLiteral));
        CollectLowerLiterals();
        learnedCount = 1 + minimizer.Minimize(learned.Span[1..learnedCount]);
        foreach (int literal in minimizer.Introduced)
            seen[seenCount++] = literal;
    }

    /// <summary>Adds the literals of the learned literals' reasons to <see cref="Seen"/>, unless they are too many.</summary>
    public bool AddReasonSide()
    {
        var info = assignment.Info;
        int before = seenCount;
        foreach (int literal in Learned)
        {
            int reason = info[Lit.Var(literal)].Reason;
            if (Reason.IsLong(reason))
            {
                clock.Ticks++;
                foreach (int other in arena[reason])
                    See(info, other);
            }
            else if (reason != Reason.None)
            {
                See(info, Reason.OtherLiteral(reason));
            }

            if (seenCount > 10L * before)
            {
                ClearMarksOf(Seen[before..]);
                seenCount = before;
                return false;
            }
        }
        return true;
    }

    public void ClearMarks()
    {
        ClearMarksOf(Seen);
        ClearMarksOf(minimizer.Visited);
    }

    private void ClearMarksOf(ReadOnlySpan<int> literals)
    {
        var info = assignment.Info;
        foreach (int literal in literals)
            info[Lit.Var(literal)].Marks = Marks.None;
    }

    /// <summary>Notes a literal. Returns 1 if it is new and on the conflict level.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int See(NativeArray<VariableInfo> info, int literal)
    {
        ref var variable = ref info[Lit.Var(literal)];
        int fresh = (int)(~variable.Marks & Marks.Seen);
        variable.Marks |= Marks.Seen;
        seen[seenCount] = literal;
        seenCount += fresh;
        return fresh & (variable.Level == assignment.Level ? 1 : 0);
    }

    private int FindImplicationPoint(int reason, int conflictLiteral)
    {
        var info = assignment.Info;
        var trail = assignment.Trail;
        seenCount = 0;
        int open = Reason.IsLong(reason) ? 0 : See(info, conflictLiteral);
        int position = assignment.Count;
        Shortcuts.Clear();
        for (int resolved = 0, pivot = Lit.None; ; resolved++)
        {
            open += Reason.IsLong(reason) ? Resolve(arena[reason]) : See(info, Reason.OtherLiteral(reason));
            if (Reason.IsLong(reason) && seenCount - resolved < arena[reason].Size && resolved > 0 && open > 1)
                Shortcuts.Add(new Shortcut(reason, pivot, seenCount - resolved));
            do
                pivot = trail[--position];
            while (info[Lit.Var(pivot)].Marks == Marks.None);
            if (--open == 0)
                return pivot;
            reason = info[Lit.Var(pivot)].Reason;
        }
    }

    /// <summary>Notes a clause's literals and records its use. Returns how many are new on the conflict level.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private int Resolve(Clause clause)
    {
        var info = assignment.Info;
        var stamps = levelStamps;
        var list = seen;
        long now = ++stamp;
        int count = seenCount, conflictLevel = assignment.Level, open = 0, levels = 0;
        foreach (int literal in clause.Literals)
        {
            ref var variable = ref info[Lit.Var(literal)];
            int level = variable.Level;
            int fresh = (int)(~variable.Marks & Marks.Seen);
            variable.Marks |= Marks.Seen;
            list[count] = literal;
            count += fresh;
            open += fresh & (level == conflictLevel ? 1 : 0);
            levels += stamps[level] != now ? 1 : 0;
            stamps[level] = now;
        }
        seenCount = count;
        clock.Ticks += 1 + (clause.Size >> 3);

        if (clause.IsRedundant)
        {
            clause.Life = Clause.FullLife;
            clause.Glue = (byte)Math.Min(clause.Glue, levels);
            Tiers.CountUse(clause.Glue);
            FirstUses[clause.Source]++;
            clause.Source = 0;
        }
        return open;
    }

    private void CollectLowerLiterals()
    {
        var info = assignment.Info;
        var clause = learned;
        int count = 1, conflictLevel = assignment.Level;
        foreach (int literal in Seen)
        {
            clause[count] = literal;
            count += info[Lit.Var(literal)].Level != conflictLevel ? 1 : 0;
        }
        learnedCount = count;
    }
}
