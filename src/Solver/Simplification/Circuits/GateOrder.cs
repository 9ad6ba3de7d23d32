using ActorSat.Solver.Core;
using ActorSat.Solver.Memory;
using ActorSat.Solver.Numerics;

namespace ActorSat.Solver.Simplification.Circuits;

/// <summary>
/// Lists the variables so that each gate follows its inputs. A variable is a gate once the clauses whose other variables
/// are listed force it under each of 64 random assignments. Where none is, the next by number becomes an input.
/// </summary>
internal sealed class GateOrder(SolverState state, Occurrences occurrences, Substitution substitution) : IDisposable
{
    private const int LongestClause = 64;

    // For each literal, the assignments under which a clause forces it.
    private readonly NativeList<ulong> forced = new(state.Heap);
    private readonly NativeList<bool> listed = new(state.Heap);
    private readonly NativeList<int> variables = new(state.Heap);

    public ReadOnlySpan<int> Variables => variables.Span;

    public int Inputs { get; private set; }

    /// <summary>Stops, with the list unfinished, once it has more than so many inputs.</summary>
    public IEnumerable<Step> Find(bool inputsLast, int mostInputs)
    {
        int count = state.Variables.Count;
        forced.Append(2 * count).Clear();
        listed.Append(count).Clear();
        for (int i = 0, next = 0; i < count && Inputs <= mostInputs; i++)
        {
            if (List(Lit.Var(substitution.Representative(Lit.Positive(inputsLast ? count - 1 - i : i)))))
                Inputs++;
            if (state.Clock.Spend(1))
                yield return Step.Pause;
            for (; next < variables.Count; next++)
            {
                Follow(Lit.Positive(variables[next]));
                Follow(Lit.Of(variables[next], true));
                if (state.Clock.Spend(1))
                    yield return Step.Pause;
            }
        }
        forced.Dispose();
        listed.Dispose();
    }

    public void Dispose() => variables.Dispose();

    /// <summary>The random assignments under which a literal is false.</summary>
    public static ulong Falsity(int literal) => Rng.Mix((ulong)Lit.Var(literal) + 1) ^ (ulong)-(long)(literal & 1);

    private bool List(int variable)
    {
        if (listed[variable] || !state.Variables.IsActive(variable))
            return false;
        listed[variable] = true;
        variables.Add(variable);
        return true;
    }

    private void Follow(int literal)
    {
        var clauses = occurrences.Of(literal);
        state.Clock.Ticks += clauses.Length;
        foreach (var occurrence in clauses)
        {
            if (occurrence.IsBinary)
                Force(occurrence.OtherLiteral, Falsity(literal));
            else if (state.Arena[occurrence.Reference] is { Size: <= LongestClause } clause)
                Consider(clause);
        }
    }

    private void Consider(Clause clause)
    {
        int open = Lit.None;
        ulong othersFalse = ulong.MaxValue;
        foreach (int literal in clause)
        {
            if (listed[Lit.Var(literal)])
                othersFalse &= Falsity(literal);
            else if (open == Lit.None)
                open = literal;
            else
                return;
        }
        // A wide gate's long clause may force under none of the assignments, but the gate must wait for it.
        if (open != Lit.None)
            Force(open, othersFalse | 1);
    }

    private void Force(int literal, ulong assignments)
    {
        ulong these = forced[literal] |= assignments, opposite = forced[Lit.Not(literal)];
        if (opposite != 0 && (these | opposite) == ulong.MaxValue)
            List(Lit.Var(literal));
    }
}
