using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ActorSat.Solver.Core;
using ActorSat.Solver.Memory;

namespace ActorSat.Solver.Simplification;

/// <summary>
/// A clause in a literal's list, with enough beside it to rule most clauses out unread: the other literal if it is
/// binary, else a signature of its variables. It is stored in the place of a <see cref="Watch"/>.
/// </summary>
internal readonly struct Occurrence(Watch stored)
{
    public int Reference => stored.Reference;

    public bool IsBinary => stored.Blocker >= 0;

    public int OtherLiteral => stored.Blocker;

    /// <summary>One of 31 bits. If a clause's signature lacks a variable's bit, the clause lacks the variable.</summary>
    public static int SignatureOf(int literal) => 1 << (int)(((uint)Lit.Var(literal) * 0x9E3779B9u * 31UL) >> 32);

    public static int SignatureOf(ReadOnlySpan<int> clause)
    {
        int signature = 0;
        foreach (int literal in clause)
            signature |= SignatureOf(literal);
        return signature;
    }

    /// <param name="owner">The literal in whose list this stands.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Signature(int owner) => IsBinary ? SignatureOf(owner) | SignatureOf(OtherLiteral) : ~stored.Blocker;
}

/// <summary>
/// Full occurrence lists of the detached irredundant clauses. A connected clause is never changed: it is removed and
/// a new one is added. Removed clauses leave a list only when it is next read, so that no removal searches a list.
/// </summary>
internal sealed class Occurrences(SolverState state) : IPerVariable
{
    /// <summary>Longer clauses keep their false literals for now: copying one for each unit would be quadratic.</summary>
    private const int LongestToStrengthen = 100;

    private readonly ClauseArena arena = state.Arena;
    private readonly Assignment assignment = state.Assignment;
    private readonly WatchLists lists = state.Watches;
    private readonly Clock clock = state.Clock;
    private readonly NativeList<int> affected = new(state.Heap);
    private NativeArray<int> counts;
    private int connectedEnd;

    public bool HasUnits => assignment.Propagated < assignment.Count && !state.Root.Refuted;

    /// <summary>Whether so many clauses have been replaced that <see cref="Reconnect"/> would save much memory.</summary>
    public bool Bloated => arena.End - connectedEnd > connectedEnd / 4 + state.Options.LeastEffort / 16;

    /// <summary>The number of literals in all connected clauses when they were connected.</summary>
    public long LiteralCount { get; private set; }

    public int Count(int literal) => counts[literal];

    /// <summary>
    /// The clauses that hold a literal. Valid until a clause is added. The caller counts the ticks of reading them.
    /// </summary>
    public ReadOnlySpan<Occurrence> Of(int literal)
    {
        var list = lists[literal];
        clock.Ticks++;
        if (list.Length != counts[literal])
        {
            clock.Ticks += list.Length;
            int kept = 0;
            foreach (var entry in list)
            {
                list[kept] = entry;
                kept += arena[entry.Reference].IsGarbage ? 0 : 1;
            }
            lists.Truncate(literal, kept);
            list = list[..kept];
        }
        return MemoryMarshal.Cast<Watch, Occurrence>(list);
    }

    /// <summary>Appends the references of a literal's clauses to a list that outlasts changes.</summary>
    public void CopyTo(NativeList<int> references, int literal)
    {
        foreach (var occurrence in Of(literal))
            references.Add(occurrence.Reference);
    }

    public IEnumerable<Step> Connect()
    {
        yield return clock.Pass(counts.Length, (from, to) => counts.Span[from..to].Clear());
        LiteralCount = 0;
        for (int reference = 0; reference < arena.End; reference = arena.Next(reference))
        {
            if (clock.Spend(arena[reference].IsRedundant ? 1 : Announce(arena[reference])))
                yield return Step.Pause;
        }
        yield return Step.Call(lists.LayOut(clock));
        connectedEnd = arena.End;
        for (int reference = 0; reference < arena.End; reference = arena.Next(reference))
        {
            if (!arena[reference].IsRedundant)
                Link(reference);
            if (clock.SliceOver)
                yield return Step.Pause;
        }
    }

    /// <summary>Frees the removed clauses and connects the others anew. Every reference changes.</summary>
    public IEnumerable<Step> Reconnect()
    {
        lists.Release();
        yield return Step.Call(state.Attachment.FreeGarbage());
        yield return Step.Call(Connect());
    }

    /// <summary>Logs and adds the finished draft, which may be a unit or empty. Returns its reference, or -1 if it is.</summary>
    public int AddDraft()
    {
        var literals = state.Draft.Literals;
        if (literals.Length < 2)
        {
            state.Root.AddUnitOrEmpty(literals);
            return -1;
        }
        state.Proof.Add(literals);
        state.Clauses.Touch(literals, VariableTraits.Touched);
        int reference = arena.Add(literals, ClauseTraits.None, 0);
        Link(reference);
        return reference;
    }

    public void Remove(int reference)
    {
        var clause = arena[reference];
        if (clause.IsGarbage)
            return;
        foreach (int literal in clause)
            counts[literal]--;
        clock.Ticks += 1 + clause.Size;
        state.Clauses.Delete(reference);
    }

    /// <summary>Draws the consequences of the units that were fixed since the last call.</summary>
    public IEnumerable<Step> PropagateUnits()
    {
        while (HasUnits)
        {
            int unit = assignment.Trail[assignment.Propagated++];
            affected.Clear();
            CopyTo(affected, unit);
            CopyTo(affected, Lit.Not(unit));
            for (int i = 0; i < affected.Count; i++)
            {
                Clean(affected[i]);
                if (clock.Spend(1))
                    yield return Step.Pause;
            }
        }
    }

    public void Resize(int variables) => counts.Resize(state.Heap, 2 * variables);

    public void Renumber(NativeArray<int> map)
    {
    }

    private void Clean(int reference)
    {
        var clause = arena[reference];
        if (clause.IsGarbage || clause.Size > LongestToStrengthen)
            return;
        if (state.Draft.Build(clause.Literals))
            AddDraft();
        Remove(reference);
    }

    private int Announce(Clause clause)
    {
        foreach (int literal in clause)
            lists.Expect(literal);
        LiteralCount += clause.Size;
        return clause.Size;
    }

    private void Link(int reference)
    {
        var clause = arena[reference];
        int signature = ~Occurrence.SignatureOf(clause.Literals);
        foreach (int literal in clause)
        {
            lists.Add(literal, new Watch(clause.Size == 2 ? clause[0] ^ clause[1] ^ literal : signature, reference));
            counts[literal]++;
        }
        clock.Ticks += 1 + clause.Size;
    }
}
