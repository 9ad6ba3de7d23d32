using ActorSat.Solver.Core;
using ActorSat.Solver.Specialists.Proving;

namespace ActorSat.Solver.Specialists.Counting;

/// <summary>
/// Derives cardinality constraints and their sums as decision diagrams, whose size is the number of literals times the
/// range of their count (Bryant, Biere and Heule, "Clausal proofs for pseudo-Boolean reasoning").
/// </summary>
internal sealed class CountingProof
{
    private readonly Cardinalities constraints;
    private readonly Meter meter;
    private readonly SpecialistProof proof;
    private readonly Bdds bdds;

    public CountingProof(ClauseSet set, Cardinalities constraints, Meter meter)
    {
        (this.constraints, this.meter, proof) = (constraints, meter, new SpecialistProof(set, meter));
        bdds = new Bdds(proof, meter);
    }

    /// <summary>Each next constraint is the one that keeps the sum shortest.</summary>
    public SpecialistProof OfSum(long[] weights)
    {
        List<int> rows = [.. Tables.Identity(weights.Length).Where(row => weights[row] > 0)];
        var sum = new Inequality();
        for (int known = SpecialistProof.True; known != SpecialistProof.False;)
        {
            int row = rows.MaxBy(other =>
            {
                meter.Spend(2 * constraints.Literals[other].Length);
                return sum.Cancels(constraints.Literals[other]);
            });
            rows.Remove(row);
            int added = Derive(row);
            sum.Add(constraints.Literals[row], constraints.Bounds[row], weights[row]);
            int next = sum.DiagramIn(bdds, meter);
            bdds.Prove(Lit.Not(known), Lit.Not(added), next);
            proof.Add(known = next);
            bdds.Pinned.Clear();
            if (bdds.CollectionDue)
                bdds.KeepOnly([known]);
            bdds.Pinned.Add(known);
        }
        return proof;
    }

    /// <summary>The rows must hold exactly.</summary>
    public SpecialistProof OfOddSum(List<int> rows)
    {
        var sums = new ParitySums(bdds, proof);
        List<ParityDiagram> equations = [];
        foreach (int row in rows)
        {
            int atLeast = Derive(row), atMost = Derive(ExactCounts.OppositeOf(constraints, row));
            var (variables, odd) = ExactCounts.EquationOf([.. constraints.Literals[row]], constraints.Bounds[row]);
            equations.Add(sums.Of(variables.Select(Lit.Positive), odd));
            bdds.Prove(Lit.Not(atLeast), Lit.Not(atMost), equations[^1].Diagram);
            proof.Add(equations[^1].Diagram);
            bdds.Pinned.Add(equations[^1].Diagram);
        }
        sums.Derive(equations);
        return proof;
    }

    /// <summary>The constraint's diagram, which is then pinned, and a unit in the proof.</summary>
    private int Derive(int row)
    {
        int[] literals = [.. constraints.Literals[row]];
        int diagram = Inequality.Of(literals, constraints.Bounds[row]).DiagramIn(bdds, meter);
        bdds.Pinned.Add(diagram);
        bdds.Define(diagram);
        if (constraints.Encodings.TryGetValue(row, out var encoding))
        {
            bdds.Prove(Lit.Not(encoding.Allowed(bdds, proof)), diagram);
            proof.Add(diagram);
        }
        else
        {
            // Unit propagation alone derives a clause's diagram.
            DeriveByCases(diagram, literals, [], constraints.Bounds[row] == 1 ? 0 : literals.Length - constraints.Bounds[row]);
        }
        return diagram;
    }

    /// <summary>
    /// Derives that the diagram holds, or one of the literals that were false on the way to it. Once as many are false as
    /// may be, unit propagation makes all the others true.
    /// </summary>
    private void DeriveByCases(int diagram, ReadOnlySpan<int> literals, int[] falsified, int slack)
    {
        Stack<int[]> pending = [];
        List<int[]> lemmas = [];
        for (int at = 0; diagram != SpecialistProof.True; diagram = bdds.Given(diagram, literals[at++]))
        {
            pending.Push([diagram, .. falsified]);
            if (falsified.Length == slack)
                break;
            int without = bdds.Given(diagram, Lit.Not(literals[at]));
            DeriveByCases(without, literals[(at + 1)..], [.. falsified, literals[at]], slack);
            lemmas.Add([without, .. falsified, literals[at]]);
        }
        while (pending.TryPop(out int[]? lemma))
        {
            proof.Add(lemma);
            if (pending.Count > 0)
                lemmas.Add(lemma);
        }
        lemmas.ForEach(lemma => proof.Delete(lemma));
    }
}
