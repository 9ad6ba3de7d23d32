using ActorSat.Solver.Core;
using ActorSat.Solver.Formulas;
using ActorSat.Solver.Memory;

namespace ActorSat.Solver.Simplification.Circuits;

/// <summary>
/// The gates of a formula as it was written, recovered from the outputs down, so that its numbering does not matter. A variable
/// is a gate that no other reads if its open clauses force it and have only tautologies as resolvents; they are then closed
/// (Iser, Manthey and Sinz: Recognition of Nested Gates in CNF Formulas). Variable v is the formula's v + 1. It is only a guess.
/// </summary>
internal sealed class Netlist(SolverState state, Formula formula) : IDisposable
{
    private const int MostClausesOfGate = 256, MostLiterals = 30_000_000;
    private const int Open = -1, Constraint = -2;

    // Each clause is its owner (a gate, or one of the two constants), its size and its literals.
    private readonly NativeList<int> words = new(state.Heap);
    private readonly NativeList<int> holders = new(state.Heap);
    private readonly NativeList<int> starts = NativeList<int>.Filled(state.Heap, 2 * formula.VariableCount + 2);
    private readonly NativeList<int> openCounts = NativeList<int>.Filled(state.Heap, 2 * formula.VariableCount);
    private readonly NativeList<bool> queued = NativeList<bool>.Filled(state.Heap, formula.VariableCount, true);
    private readonly NativeList<bool> marks = NativeList<bool>.Filled(state.Heap, 2 * formula.VariableCount);
    private readonly NativeList<int> queue = new(state.Heap);
    private readonly NativeList<int> positive = new(state.Heap);
    private readonly NativeList<int> negative = new(state.Heap);

    public int VariableCount => formula.VariableCount;

    /// <summary>Each before the gates that it reads.</summary>
    public NativeList<int> Gates { get; } = new(state.Heap);

    /// <summary>The variables whose clauses all belong to other gates.</summary>
    public NativeList<int> Inputs { get; } = new(state.Heap);

    /// <summary>The clauses that define nothing, and say what the outputs must be.</summary>
    public NativeList<int> Constraints { get; } = new(state.Heap);

    public Span<int> LiteralsOf(int clause) => words.Span.Slice(clause + 2, words[clause + 1]);

    /// <summary>The clauses of a literal's own gate that hold it. Valid until the next call for a literal of that sign.</summary>
    public Span<int> DefinitionOf(int literal) => Owned(literal, Lit.Var(literal));

    /// <summary>Gives a fresh engine on the formula its <see cref="CircuitHints"/>, if most variables are gates.</summary>
    public static IEnumerable<Step> Hint(SolverState state, Formula formula)
    {
        if (formula.LiteralCount > MostLiterals || !state.Options.Uses(Techniques.Circuit | Techniques.Outputs))
            yield break;
        using var netlist = new Netlist(state, formula);
        yield return Step.Call(netlist.Read());
        var (inputs, gates) = (netlist.Inputs, netlist.Gates);
        if (2 * gates.Count <= formula.VariableCount)
            yield break;
        yield return state.Clock.Pass(inputs.Count + gates.Count, (from, to) =>
        {
            for (int rank = from; rank < to; rank++)
                state.Circuit.Order.Add(1 + (rank < inputs.Count ? inputs[rank] : gates.Span[^(rank - inputs.Count + 1)]));
        });
        if (state.Options.Uses(Techniques.Outputs))
            yield return Step.Call(new OutputFinder(state, netlist).Find());
    }

    public void Dispose()
    {
        IDisposable[] lists =
            [words, holders, starts, openCounts, queued, marks, queue, positive, negative, Gates, Inputs, Constraints];
        Array.ForEach(lists, list => list.Dispose());
    }

    private IEnumerable<Step> Read()
    {
        for (var clauses = formula.GetEnumerator(); clauses.MoveNext();)
        {
            if (state.Clock.Spend(Copy(clauses.Current)))
                yield return Step.Pause;
        }
        yield return state.Clock.Pass(VariableCount, (from, to) =>
        {
            for (int literal = 2 * from; literal < 2 * to; literal++)
                starts[literal + 2] = starts[literal + 1] + openCounts[literal];
            for (int variable = from; variable < to; variable++)
                queue.Add(variable);
        });
        holders.Append(starts.Last);
        for (int clause = 0; clause < words.Count; clause += 2 + words[clause + 1])
        {
            if (state.Clock.Spend(File(clause)))
                yield return Step.Pause;
        }
        while (queue.Count > 0)
        {
            Examine(queue.Pop());
            if (state.Clock.Spend(1))
                yield return Step.Pause;
        }
    }

    private int Copy(ReadOnlySpan<int> clause)
    {
        // Reading a long clause again for each of its variables would be quadratic.
        bool constraint = clause.Length is 1 or > MostClausesOfGate;
        if (constraint)
            Constraints.Add(words.Count);
        var copy = words.Append(2 + clause.Length);
        (copy[0], copy[1]) = (constraint ? Constraint : Open, clause.Length);
        for (int i = 0; i < clause.Length; i++)
            openCounts[copy[2 + i] = Lit.FromSigned(clause[i])] += constraint ? 0 : 1;
        return 1 + (clause.Length >> 1);
    }

    private int File(int clause)
    {
        foreach (int literal in words[clause] == Open ? LiteralsOf(clause) : [])
            holders[starts[literal + 1]++] = clause;
        return words[clause + 1];
    }

    private Span<int> Owned(int literal, int owner)
    {
        var owned = Lit.IsNegated(literal) ? negative : positive;
        owned.Clear();
        foreach (int clause in holders.Span[starts[literal]..starts[literal + 1]])
        {
            if (words[clause] == owner)
                owned.Add(clause);
        }
        state.Clock.Ticks += starts[literal + 1] - starts[literal];
        return owned.Span;
    }

    private void Examine(int variable)
    {
        queued[variable] = false;
        int pivot = Lit.Positive(variable), count = openCounts[pivot] + openCounts[Lit.Not(pivot)];
        // Looking at a long list again for each clause that closes would be quadratic.
        if (count > MostClausesOfGate || (count > 0 && starts[pivot + 2] - starts[pivot] > 16 * MostClausesOfGate && count > 16))
            return;
        if (count == 0)
        {
            queued[variable] = true;
            Inputs.Add(variable);
            return;
        }
        Span<int> ours = Owned(pivot, Open), theirs = Owned(Lit.Not(pivot), Open);
        if (FindResolvent(variable, without: Open) is var (first, second))
        {
            // A gate that reads it would hold it in both signs, so one clause too many is a constraint on it.
            int extra = IsGateWithout(first, variable) ? first : IsGateWithout(second, variable) ? second : Open;
            if (extra == Open)
                return;
            Constraints.Add(extra);
            Close(extra, Constraint);
            return;
        }
        if (!IsForced(variable, without: Open))
            return;
        queued[variable] = true;
        Gates.Add(variable);
        foreach (int clause in ours)
            Close(clause, variable);
        foreach (int clause in theirs)
            Close(clause, variable);
    }

    private bool IsGateWithout(int clause, int variable) => FindResolvent(variable, clause) is null && IsForced(variable, clause);

    /// <summary>Whether one of the listed clauses forces the variable, under each of 64 random assignments.</summary>
    private bool IsForced(int variable, int without)
    {
        ulong whereTrue = WhereForcing(positive, variable, without), whereFalse = WhereForcing(negative, variable, without);
        return (whereTrue | whereFalse) == ulong.MaxValue && whereTrue != 0 && whereFalse != 0;
    }

    private ulong WhereForcing(NativeList<int> clauses, int variable, int without)
    {
        ulong anywhere = 0;
        foreach (int clause in clauses)
        {
            ulong othersFalse = ulong.MaxValue;
            foreach (int literal in LiteralsOf(clause))
                othersFalse &= Lit.Var(literal) == variable ? ulong.MaxValue : GateOrder.Falsity(literal);
            // A wide gate's long clause may force under none of the assignments.
            anywhere |= clause == without ? 0 : othersFalse | 1;
            state.Clock.Ticks += 1 + (words[clause + 1] >> 2);
        }
        return anywhere;
    }

    /// <summary>Two of the listed clauses whose resolvent is no tautology.</summary>
    private (int, int)? FindResolvent(int variable, int without)
    {
        var theirs = negative.Span;
        foreach (int clause in positive)
        {
            if (clause == without)
                continue;
            foreach (int literal in LiteralsOf(clause))
                marks[literal] = Lit.Var(literal) != variable;
            int partner = 0;
            while (partner < theirs.Length && (theirs[partner] == without || ClashesWithMarks(theirs[partner])))
                partner++;
            foreach (int literal in LiteralsOf(clause))
                marks[literal] = false;
            state.Clock.Ticks += 1 + (words[clause + 1] >> 2);
            if (partner < theirs.Length)
                return (clause, theirs[partner]);
        }
        return null;
    }

    private bool ClashesWithMarks(int clause)
    {
        state.Clock.Ticks += 1 + (words[clause + 1] >> 3);
        foreach (int literal in LiteralsOf(clause))
        {
            if (marks[Lit.Not(literal)])
                return true;
        }
        return false;
    }

    private void Close(int clause, int owner)
    {
        if (words[clause] != Open)
            return;
        words[clause] = owner;
        state.Clock.Ticks += words[clause + 1];
        foreach (int literal in LiteralsOf(clause))
        {
            openCounts[literal]--;
            if (!queued[Lit.Var(literal)])
                queue.Add(Lit.Var(literal));
            queued[Lit.Var(literal)] = true;
        }
    }
}
