using ActorSat.Solver.Core;
using ActorSat.Solver.Memory;

namespace ActorSat.Solver.Simplification.Circuits;

/// <summary>
/// Asks a small solver whether two wires of a <see cref="Circuit"/> are equal, given the gates that lead to them. It gets
/// only clauses that follow from the formula, so its proofs hold even if the formula is no circuit at all.
/// </summary>
internal sealed class ConeProver(SolverState state, Circuit circuit, SubSolver solver) : IDisposable
{
    private const int SmallestCone = 16;
    private const int LargestCone = 1024;
    private const int MostConflicts = 100;

    private readonly Excerpt cone = new(state);
    private readonly NativeList<int> trueWires = new(state.Heap);

    /// <summary>
    /// Looks for values that tell a node from an earlier wire, among more and more of the gates that lead to them. If there
    /// are none, the proof gets the lemmas from which their equality follows by unit propagation.
    /// </summary>
    public Answer Distinguish(int node, int twin)
    {
        for (int mostNodes = SmallestCone; mostNodes <= LargestCone; mostNodes *= 8)
        {
            var answer = Ask(node, twin, mostNodes, out bool whole);
            if (answer != Answer.Satisfiable || whole)
                return answer;
        }
        return Answer.Unknown;
    }

    /// <summary>The values that the last question found.</summary>
    public ReadOnlySpan<int> TrueWires()
    {
        trueWires.Clear();
        for (int local = 0; local < 2 * cone.VariableCount; local += 2)
            trueWires.Add(circuit.WireOf(cone.EngineLiteral(solver.IsTrue(local) ? local : Lit.Not(local))));
        return trueWires.Span;
    }

    public void Dispose()
    {
        cone.Dispose();
        trueWires.Dispose();
    }

    private Answer Ask(int node, int twin, int mostNodes, out bool whole)
    {
        cone.Clear();
        int own = cone.Local(circuit.LiteralOf(Lit.Positive(node)));
        int other = Circuit.IsConstant(twin) ? Lit.None : cone.Local(circuit.LiteralOf(twin));
        whole = Gather(mostNodes);
        cone.LoadInto(solver, MostConflicts);
        var answer = other == Lit.None ? solver.Solve(Lit.SignedLike(Lit.Not(own), twin)) : solver.Distinguish(own, other);
        if (answer == Answer.Unsatisfiable)
            solver.LogLearned(state.Proof, cone.Variables);
        if (solver.Refuted)
            state.Root.Refute();
        return answer;
    }

    /// <summary>Adds gates breadth first, towards the inputs. Tells whether it has reached them all.</summary>
    private bool Gather(int mostNodes)
    {
        int next = 0;
        for (; next < cone.VariableCount && cone.VariableCount < mostNodes; next++)
        {
            var gate = circuit.GateOf(Lit.Var(circuit.WireOf(Lit.Positive(cone.Variables[next]))));
            for (int at = 0; at < gate.Length; at += 1 + gate[at])
                Take(gate.Slice(at + 1, gate[at]));
            state.Clock.Ticks += 2 + (gate.Length >> 1);
        }
        return next == cone.VariableCount;
    }

    /// <summary>Copies a clause with each wire replaced by its earliest equal. The draft leaves out the fixed ones.</summary>
    private void Take(ReadOnlySpan<int> clause)
    {
        state.Draft.Begin();
        foreach (int wire in clause)
            state.Draft.Add(circuit.LiteralOf(Circuit.IsConstant(circuit.Earliest(wire)) ? wire : circuit.Earliest(wire)));
        // Leaving out a clause is always safe, and an empty one will show once the merges are applied.
        if (!state.Draft.End() || state.Draft.Literals.IsEmpty)
            return;
        // Where two literals became one, the copy propagates more than the clause in the proof does.
        if (state.Draft.Literals.Length < clause.Length)
            state.Proof.AddLemma(state.Draft.Literals);
        cone.Add(state.Draft.Literals);
    }
}
