using ActorSat.Solver.Core;
using static ActorSat.Solver.Specialists.Proving.SpecialistProof;

namespace ActorSat.Solver.Specialists.Proving;

/// <summary>
/// Finds the values of a circuit's inputs that its clauses allow. Gate by gate, each literal gets the diagram of the inputs
/// under which unit propagation forces it. Any order of the gates is sound, and only a good one finds all conflicts.
/// </summary>
/// <param name="circuit">The clauses.</param>
/// <param name="gates">Their inputs, and the order of their gates.</param>
/// <param name="outside">The proof's literal for each of the circuit's.</param>
/// <param name="bdds">It loses all other diagrams that are not pinned.</param>
/// <param name="proof">Null if nothing is to be derived.</param>
internal sealed class CircuitDiagrams(
    ClauseSet circuit, Definitions gates, Func<int, int> outside, Bdds bdds, SpecialistProof? proof)
{
    private readonly int[] forced = Tables.Of(circuit.LiteralCount, _ => False);

    // For each literal, the clauses to come that need its diagram.
    private readonly int[] uses = Tables.Of(circuit.LiteralCount, literal => circuit.Occurrences[Lit.Not(literal)].Length);
    private int conflicts = False;

    /// <summary>The diagram of the allowed values, which the proof has as a unit.</summary>
    public int Allowed()
    {
        HashSet<int> inputs = [.. gates.Inputs];
        foreach (int variable in gates.Order)
        {
            if (inputs.Contains(variable))
                AddInput(variable);
            else
                AddGate(variable);
            if (conflicts == True)
                break;
            if (bdds.CollectionDue)
                bdds.KeepOnly([.. forced.Where((_, literal) => uses[literal] > 0), conflicts]);
        }
        return Lit.Not(conflicts);
    }

    private void AddInput(int variable)
    {
        int positive = Lit.Positive(variable);
        (forced[positive], forced[Lit.Not(positive)]) = (outside(positive), outside(Lit.Not(positive)));
        foreach (int clause in gates.ClausesEndingIn(variable))
            conflicts = Extend(conflicts, FalseDiagrams(clause, except: Lit.None), False);
    }

    private void AddGate(int variable)
    {
        int positive = Lit.Positive(variable), negative = Lit.Not(positive);
        foreach (int clause in gates.ClausesEndingIn(variable))
        {
            int output = circuit.Clauses[clause].Contains(positive) ? positive : negative;
            uses[Lit.Not(output)]--;
            forced[output] = Extend(forced[output], FalseDiagrams(clause, output), outside(output));
        }
        conflicts = Extend(conflicts, [forced[positive], forced[negative]], False);
    }

    private List<int> FalseDiagrams(int clause, int except)
    {
        List<int> diagrams = [];
        foreach (int literal in circuit.Clauses[clause])
        {
            if (literal == except)
                continue;
            uses[Lit.Not(literal)]--;
            diagrams.Add(forced[Lit.Not(literal)]);
        }
        return diagrams;
    }

    /// <summary>Widens a diagram that implies a literal by the conjunction of others, which together propagate it.</summary>
    private int Extend(int known, List<int> conditions, int implied)
    {
        int all = conditions.Aggregate(True, bdds.And), either = bdds.Or(known, all);
        if (proof is null || either == known)
            return either;
        conditions.ForEach(condition => bdds.Prove(Lit.Not(either), known, condition));
        proof.Add(Lit.Not(either), implied);
        return either;
    }
}
