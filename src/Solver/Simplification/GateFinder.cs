using System.Numerics;
using ActorSat.Solver.Core;
using ActorSat.Solver.Memory;
using ActorSat.Solver.Numerics;

namespace ActorSat.Solver.Simplification;

internal enum GateKind
{
    And,
    Xor,

    /// <summary>The inputs are the condition, the value if it holds, and the value if not.</summary>
    IfThenElse,
}

/// <summary>
/// Says that a literal equals a function of <paramref name="Arity"/> literals in <see cref="GateFinder.Inputs"/>.
/// </summary>
internal readonly record struct Gate(GateKind Kind, int Output, int FirstInput, int Arity);

/// <summary>
/// Recognises the usual encodings of AND, XOR and if-then-else gates among the clauses of a variable (Eén and Biere:
/// Effective Preprocessing in SAT through Variable and Clause Elimination).
/// </summary>
internal sealed class GateFinder(SolverState state, Occurrences occurrences) : IDisposable
{
    public const int WidestXor = 4;

    private const int WidestAnd = 200;
    private const int MostOccurrences = 20_000;

    private readonly ClauseArena arena = state.Arena;
    private readonly Clock clock = state.Clock;
    private readonly LiteralMarks marks = state.Marks;
    private readonly NativeList<long> keys = new(state.Heap);
    private readonly NativeList<int> references = new(state.Heap);
    private readonly NativeList<int> definition = new(state.Heap);
    private bool firstOnly;

    public NativeList<Gate> Gates { get; } = new(state.Heap);

    public NativeList<int> Inputs { get; } = new(state.Heap);

    private bool Satisfied => firstOnly && Gates.Count > 0;

    /// <summary>Appends all gates that have the variable as their output.</summary>
    public void FindAll(int variable) => Find(variable, first: false);

    /// <summary>The clauses of one gate that has the variable as its output; none if there is no such gate.</summary>
    public ReadOnlySpan<int> FindDefinition(int variable)
    {
        Gates.Clear();
        Inputs.Clear();
        Find(variable, first: true);
        return Gates.Count > 0 ? definition.Span : [];
    }

    public void Dispose()
    {
        keys.Dispose();
        references.Dispose();
        definition.Dispose();
        Gates.Dispose();
        Inputs.Dispose();
    }

    private void Find(int variable, bool first)
    {
        firstOnly = first;
        int output = Lit.Positive(variable);
        int positive = occurrences.Count(output), negative = occurrences.Count(Lit.Not(output));
        if (positive == 0 || negative == 0 || positive + negative > MostOccurrences)
            return;
        FindAnds(output);
        if (!Satisfied)
            FindAnds(Lit.Not(output));
        if (!Satisfied && Math.Min(positive, negative) >= 2)
            FindIfThenElses(output);
        for (int size = 4; size <= WidestXor + 1 && !Satisfied && Math.Min(positive, negative) >= 1 << (size - 2); size++)
            FindXors(output, size);
    }

    /// <summary>Looks for (o ∨ ¬a ∨ ¬b ∨ …) together with (¬o ∨ a), (¬o ∨ b), ….</summary>
    private void FindAnds(int output)
    {
        var implications = occurrences.Of(Lit.Not(output));
        int implied = MarkImplied(implications, true);
        if (implied == 0)
            return;
        int found = -1;
        foreach (var occurrence in occurrences.Of(output))
        {
            bool defines = occurrence.IsBinary
                ? marks[Lit.Not(occurrence.OtherLiteral)]
                : implied >= 2 && AllImplied(occurrence.Reference, output);
            if (!defines)
                continue;
            var clause = arena[found = occurrence.Reference];
            Gates.Add(new Gate(GateKind.And, output, Inputs.Count, clause.Size - 1));
            foreach (int literal in clause)
            {
                if (literal != output)
                    Inputs.Add(Lit.Not(literal));
            }
            if (firstOnly)
                break;
        }
        MarkImplied(implications, false);
        if (firstOnly && found >= 0)
            CollectAndClauses(found, implications);
    }

    private int MarkImplied(ReadOnlySpan<Occurrence> implications, bool mark)
    {
        int count = 0;
        foreach (var occurrence in implications)
        {
            if (!occurrence.IsBinary)
                continue;
            marks[occurrence.OtherLiteral] = mark;
            count++;
        }
        clock.Ticks += implications.Length >> 2;
        return count;
    }

    private bool AllImplied(int reference, int output)
    {
        var clause = arena[reference];
        clock.Ticks++;
        if (clause.Size > WidestAnd + 1)
            return false;
        foreach (int literal in clause)
        {
            if (literal != output && !marks[Lit.Not(literal)])
                return false;
        }
        clock.Ticks += clause.Size;
        return true;
    }

    private void CollectAndClauses(int longClause, ReadOnlySpan<Occurrence> implications)
    {
        definition.Clear();
        definition.Add(longClause);
        marks.Mark(Inputs.Span);
        foreach (var occurrence in implications)
        {
            if (occurrence.IsBinary && marks[occurrence.OtherLiteral])
                definition.Add(occurrence.Reference);
        }
        marks.Unmark(Inputs.Span);
    }

    /// <summary>
    /// (o ∨ g ∨ ¬v) and (¬o ∨ g ∨ v) say that o equals v unless the guard g holds. Sorted by guard, value and sign of o,
    /// such pairs are neighbours, and so are the pairs of a guard and those of its negation.
    /// </summary>
    private void FindIfThenElses(int output)
    {
        keys.Clear();
        references.Clear();
        if (ListTernaries(output) < 2 || ListTernaries(Lit.Not(output)) < 2)
            return;
        SortKeys();

        int otherwise = -1;
        for (int at = 0; at + 1 < keys.Count && !Satisfied; at++)
        {
            if ((keys[at] ^ 1) != keys[at + 1])
                continue;
            int guard = (int)(keys[at] >> 32);
            if (!Lit.IsNegated(guard))
            {
                otherwise = at;
            }
            else if (otherwise >= 0 && (int)(keys[otherwise] >> 32) == Lit.Not(guard))
            {
                Gates.Add(new Gate(GateKind.IfThenElse, output, Inputs.Count, 3));
                Inputs.AddRange([Lit.Not(guard), (int)keys[at] >>> 1, (int)keys[otherwise] >>> 1]);
                definition.Clear();
                definition.AddRange([references[at], references[at + 1], references[otherwise], references[otherwise + 1]]);
            }
        }
    }

    private int ListTernaries(int literal)
    {
        int before = keys.Count;
        foreach (var occurrence in occurrences.Of(literal))
        {
            if (!HasSize(occurrence, 3))
                continue;
            var clause = arena[occurrence.Reference];
            int first = clause[0] == literal ? clause[1] : clause[0];
            int second = clause[0] ^ clause[1] ^ clause[2] ^ literal ^ first;
            keys.AddRange([Key(first, second), Key(second, first)]);
            references.AddRange([occurrence.Reference, occurrence.Reference]);
        }
        return (keys.Count - before) / 2;

        long Key(int guard, int other) =>
            ((long)guard << 32) + ((long)Lit.SignedLike(Lit.Not(other), literal) << 1) + (literal & 1);
    }

    /// <summary>An XOR over n variables is the 2^(n-1) clauses over them whose numbers of negations have one parity.</summary>
    private void FindXors(int output, int size)
    {
        keys.Clear();
        references.Clear();
        int needed = 1 << (size - 1);
        ListByVariablesAndParity(output, size);
        if (keys.Count < needed / 2)
            return;
        ListByVariablesAndParity(Lit.Not(output), size);
        SortKeys();
        for (int start = 0, end; start < keys.Count && !Satisfied; start = end)
        {
            for (end = start + 1; end < keys.Count && keys[end] == keys[start];)
                end++;
            if (end - start < needed || SignPatterns(references.Span[start..end]) < needed)
                continue;
            bool oddNegations = (keys[start] & 1) != 0;
            Gates.Add(new Gate(GateKind.Xor, oddNegations ? output : Lit.Not(output), Inputs.Count, size - 1));
            foreach (int literal in arena[references[start]])
            {
                if (Lit.Var(literal) != Lit.Var(output))
                    Inputs.Add(literal & ~1);
            }
            definition.Clear();
            definition.AddRange(references.Span[start..end]);
        }
    }

    private void ListByVariablesAndParity(int literal, int size)
    {
        foreach (var occurrence in occurrences.Of(literal))
        {
            if (!HasSize(occurrence, size))
                continue;
            long key = 0;
            foreach (int each in arena[occurrence.Reference])
                key ^= ((long)Rng.Mix((ulong)Lit.Var(each) + 1) << 1) | (long)(each & 1);
            keys.Add(key);
            references.Add(occurrence.Reference);
        }
    }

    /// <summary>How many different clauses these are; 0 unless all are over the same variables.</summary>
    private int SignPatterns(ReadOnlySpan<int> clauses)
    {
        var first = arena[clauses[0]].Literals;
        uint patterns = 0;
        foreach (int reference in clauses)
        {
            int pattern = 0;
            foreach (int literal in arena[reference])
            {
                int position = first.IndexOfAny(literal, Lit.Not(literal));
                if (position < 0)
                    return 0;
                pattern |= (literal & 1) << position;
            }
            patterns |= 1u << pattern;
        }
        return BitOperations.PopCount(patterns);
    }

    private bool HasSize(Occurrence occurrence, int size)
    {
        clock.Ticks++;
        return !occurrence.IsBinary && arena[occurrence.Reference].Size == size;
    }

    private void SortKeys()
    {
        keys.Span.Sort(references.Span);
        clock.Ticks += 2 * keys.Count;
    }
}
