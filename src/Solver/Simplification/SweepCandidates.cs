using System.Numerics;
using ActorSat.Solver.Core;
using ActorSat.Solver.Memory;
using ActorSat.Solver.Numerics;

namespace ActorSat.Solver.Simplification;

/// <summary>
/// The literals of an environment that the models seen so far allow to be constant or equivalent. Each was true in the
/// first model and carries a hash of its values since: 0 if it stayed true, equal for literals that always agreed.
/// </summary>
internal sealed class SweepCandidates(SolverState state, SubSolver solver, Excerpt environment) : IDisposable
{
    private readonly NativeList<Candidate> candidates = new(state.Heap);
    private readonly NativeList<bool> needed = new(state.Heap);
    private readonly NativeList<int> table = new(state.Heap);

    /// <summary>Starts from the solver's first model.</summary>
    public void Start()
    {
        candidates.Clear();
        for (int literal = 0; literal < 2 * environment.VariableCount; literal += 2)
            candidates.Add(new Candidate(solver.IsTrue(literal) ? literal : Lit.Not(literal), 0));
        Refine();
    }

    /// <summary>
    /// Takes in the solver's model. A variable that no clause needs could be flipped alone, which rules it out.
    /// </summary>
    public void Refine()
    {
        MarkNeeded();
        ulong stamp = state.Random.Next() | 1;
        int kept = 0;
        foreach (var candidate in candidates)
        {
            candidates[kept] = candidate with { History = candidate.History + (solver.IsTrue(candidate.Literal) ? 0 : stamp) };
            kept += needed[Lit.Var(candidate.Literal)] ? 1 : 0;
        }
        candidates.Truncate(kept);
    }

    /// <summary>
    /// The next thing to test: that <paramref name="literal"/> equals <paramref name="other"/>, or is true if that
    /// is <see cref="Lit.None"/>.
    /// </summary>
    public bool Next(out int literal, out int other)
    {
        table.Clear();
        var slots = table.Append((int)BitOperations.RoundUpToPowerOf2(2 * (uint)candidates.Count + 1));
        slots.Fill(-1);
        state.Clock.Ticks += 1 + (candidates.Count >> 2);
        for (int index = 0; index < candidates.Count; index++)
        {
            (literal, ulong history) = candidates[index];
            int slot = (int)Rng.Mix(history) & (slots.Length - 1);
            while (slots[slot] >= 0 && candidates[slots[slot]].History != history)
                slot = (slot + 1) & (slots.Length - 1);
            other = history == 0 || slots[slot] < 0 ? Lit.None : candidates[slots[slot]].Literal;
            if (history == 0 || other != Lit.None)
                return true;
            slots[slot] = index;
        }
        literal = other = Lit.None;
        return false;
    }

    public void Drop(int literal)
    {
        int index = 0;
        while (candidates[index].Literal != literal)
            index++;
        candidates.Span[(index + 1)..].CopyTo(candidates.Span[index..]);
        candidates.Pop();
    }

    public void Dispose()
    {
        candidates.Dispose();
        needed.Dispose();
        table.Dispose();
    }

    private void MarkNeeded()
    {
        needed.Clear();
        needed.Append(environment.VariableCount).Clear();
        var clauses = environment.Clauses.Span;
        for (int at = 0; at < clauses.Length; at += 1 + clauses[at])
        {
            int count = 0, sum = 0;
            foreach (int literal in clauses.Slice(at + 1, clauses[at]))
            {
                int isTrue = solver.IsTrue(literal) ? 1 : 0;
                count += isTrue;
                sum += isTrue * literal;
            }
            needed[count == 1 ? Lit.Var(sum) : 0] |= count == 1;
        }
        state.Clock.Ticks += clauses.Length >> 3;
    }

    private readonly record struct Candidate(int Literal, ulong History);
}
