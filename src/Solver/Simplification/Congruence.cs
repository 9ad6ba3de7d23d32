using System.Numerics;
using ActorSat.Solver.Core;
using ActorSat.Solver.Memory;

namespace ActorSat.Solver.Simplification;

/// <summary>
/// Congruence closure: gates that compute the same function of equivalent inputs have equivalent outputs (Biere, Fazekas,
/// Fleury and Froleyks: Clausal Congruence Closure). It collapses the repeated halves of a miter, which search cannot.
/// Gates are never rewritten; one is normalised again whenever an input is merged or fixed.
/// </summary>
internal sealed class Congruence(SolverState state, Occurrences occurrences, Substitution substitution)
{
    private const int End = -1;

    private readonly Clock clock = state.Clock;
    private readonly GateFinder finder = new(state, occurrences);
    private readonly GateNormalForm form = new(state, substitution);
    private readonly GateNormalForm twin = new(state, substitution);
    private readonly NativeList<int> queue = new(state.Heap);
    private readonly NativeList<bool> queued = new(state.Heap);

    // Chains of the gates that read each variable, and of the gates filed under each hash.
    private readonly NativeList<int> firstReader = NativeList<int>.Filled(state.Heap, state.Variables.Count, End);
    private readonly NativeList<Reader> readers = new(state.Heap);
    private readonly NativeList<int> buckets = new(state.Heap);
    private readonly NativeList<Filed> filed = new(state.Heap);
    private readonly NativeList<int> splitVariables = new(state.Heap);
    private readonly NativeList<int> lemma = new(state.Heap);
    private int seenMerges;
    private int seenUnits = state.Assignment.Count;

    public IEnumerable<Step> Run()
    {
        long deadline = clock.Ticks + state.Options.LeastEffort + 50 * occurrences.LiteralCount;
        for (int variable = 0; variable < state.Variables.Count && clock.Ticks < deadline; variable++)
        {
            if (state.Variables.IsActive(variable))
                Extract(variable);
            if (clock.Glance(variable))
                yield return Step.Pause;
        }

        buckets.Append((int)BitOperations.RoundUpToPowerOf2((uint)queue.Count + 1)).Fill(End);
        for (int next = 0; next < queue.Count && clock.Ticks < deadline && !state.Root.Refuted; next++)
        {
            Examine(queue[next]);
            RequeueReaders();
            if (clock.SliceOver)
                yield return Step.Pause;
        }

        IDisposable[] scratch = [finder, form, twin, queue, queued, firstReader, readers, buckets, filed, splitVariables, lemma];
        foreach (var part in scratch)
            part.Dispose();
        yield return Step.Call(substitution.Apply());
    }

    private ReadOnlySpan<int> InputsOf(Gate gate) => finder.Inputs.Span.Slice(gate.FirstInput, gate.Arity);

    private void Extract(int variable)
    {
        int index = finder.Gates.Count;
        for (finder.FindAll(variable); index < finder.Gates.Count; index++)
        {
            queue.Add(index);
            queued.Add(true);
            foreach (int input in InputsOf(finder.Gates[index]))
            {
                readers.Add(new Reader { Gate = index, Next = firstReader[Lit.Var(input)] });
                firstReader[Lit.Var(input)] = readers.Count - 1;
                clock.Ticks++;
            }
        }
    }

    private void Examine(int index)
    {
        queued[index] = false;
        var gate = finder.Gates[index];
        form.Compute(gate, InputsOf(gate));
        if (form.Support.Length == 0)
        {
            Falsify(form.Output, gate);
            return;
        }
        if (form.Support.Length == 1)
        {
            Merge(form.Output, form.Support[0], gate, gate);
            return;
        }

        int hash = form.Hash;
        ref int bucket = ref buckets[hash & (buckets.Count - 1)];
        for (int at = bucket; at != End; at = filed[at].Next)
        {
            clock.Ticks++;
            if (filed[at].Hash != hash)
                continue;
            var other = finder.Gates[filed[at].Gate];
            twin.Compute(other, InputsOf(other));
            if (form.SameFunctionAs(twin))
            {
                Merge(form.Output, twin.Output, gate, other);
                return;
            }
        }
        filed.Add(new Filed(hash, index, bucket));
        bucket = filed.Count - 1;
    }

    private void Falsify(int output, Gate gate)
    {
        if (state.Assignment[output] < 0)
            return;
        state.Counters.Congruent++;
        ProveByCases([Lit.Not(output)], gate, gate);
        state.Root.Fix(Lit.Not(output));
        state.Proof.DeleteLemmas();
    }

    private void Merge(int first, int second, Gate gate, Gate other)
    {
        if (first == second || state.Assignment[first] * state.Assignment[second] > 0)
            return;
        state.Counters.Congruent++;
        bool opposite = first == Lit.Not(second);
        ProveByCases(opposite ? [second] : [Lit.Not(first), second], gate, other);
        ProveByCases(opposite ? [first] : [first, Lit.Not(second)], gate, other);
        substitution.Merge(first, second);
        state.Proof.DeleteLemmas();
    }

    /// <summary>
    /// Logs lemmas from which the clause follows by unit propagation. Once their inputs are set, both gates propagate
    /// their outputs, so a case split over the inputs does it. An AND propagates backwards too and needs no split.
    /// </summary>
    private void ProveByCases(ReadOnlySpan<int> clause, Gate gate, Gate other)
    {
        if (!state.Proof.Enabled)
            return;
        splitVariables.Clear();
        foreach (var each in (ReadOnlySpan<Gate>)[gate, other])
        {
            foreach (int input in each.Kind == GateKind.And ? [] : InputsOf(each))
            {
                int literal = substitution.Representative(input) & ~1;
                bool open = state.Assignment[literal] == 0 && !clause.ContainsAny(literal, Lit.Not(literal));
                if (open && !splitVariables.Span.Contains(literal))
                    splitVariables.Add(literal);
            }
        }
        lemma.Clear();
        lemma.AddRange(clause);
        Split(splitVariables.Span);
    }

    private void Split(ReadOnlySpan<int> variables)
    {
        for (int sign = 0; sign < 2 && !variables.IsEmpty; sign++)
        {
            lemma.Add(variables[0] ^ sign);
            Split(variables[1..]);
            state.Proof.AddLemma(lemma.Span);
            lemma.Pop();
        }
    }

    private void RequeueReaders()
    {
        while (seenUnits < state.Assignment.Count)
            Requeue(Lit.Var(state.Assignment.Trail[seenUnits++]));
        while (seenMerges < substitution.Merged.Count)
        {
            int dropped = substitution.Merged[seenMerges++];
            int kept = Lit.Var(substitution.Representative(Lit.Positive(dropped)));
            int last = Requeue(dropped);
            if (last != End)
                (readers[last].Next, firstReader[kept]) = (firstReader[kept], firstReader[dropped]);
        }
    }

    /// <summary>Returns the last link of the variable's chain.</summary>
    private int Requeue(int variable)
    {
        int last = End;
        for (int at = firstReader[variable]; at != End; at = readers[last = at].Next)
        {
            clock.Ticks++;
            int gate = readers[at].Gate;
            if (!queued[gate])
                queue.Add(gate);
            queued[gate] = true;
        }
        return last;
    }

    private struct Reader
    {
        public int Gate;
        public int Next;
    }

    private readonly record struct Filed(int Hash, int Gate, int Next);
}
