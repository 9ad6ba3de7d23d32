using System.Runtime.InteropServices;
using ActorSat.Solver.Core;
using ActorSat.Solver.Specialists.Proving;

namespace ActorSat.Solver.Specialists.Parity;

/// <summary>Derives premises from their clauses, case by case, and then their sums.</summary>
internal sealed class ParityProof
{
    private readonly ParitySystem system;
    private readonly Meter meter;
    private readonly ParitySums sums;
    private readonly int[] termLiterals;
    private readonly ParityDiagram?[] derived;

    // The goal, and then the negation of each value that is assumed.
    private readonly List<int> lemma = [];

    public ParityProof(ClauseSet set, ParitySystem system, Meter meter)
    {
        (this.system, this.meter, Proof) = (system, meter, new SpecialistProof(set, meter));
        sums = new ParitySums(new Bdds(Proof, meter), Proof);
        termLiterals = Tables.Of(system.Terms.Count, _ => Lit.None);
        derived = new ParityDiagram[system.Premises.Count];
    }

    public SpecialistProof Proof { get; }

    public void DeriveSum(List<int> premises) =>
        sums.Derive(premises.ConvertAll(premise => derived[premise] ??= Derive(system.Premises[premise])));

    private ParityDiagram Derive(Premise premise)
    {
        var equation = sums.Of(Array.ConvertAll(premise.Equation.Terms, LiteralOf), premise.Equation.Odd);
        lemma.Add(equation.Diagram);
        DeriveByCases(premise.Window, premise.Clauses);
        lemma.Clear();
        return equation;
    }

    /// <summary>Once all values are assumed, either a clause is false, or propagation finds the equation true.</summary>
    private void DeriveByCases(ReadOnlySpan<int> variables, int[] openClauses)
    {
        meter.Spend(8 * openClauses.Length);
        if (variables.IsEmpty || Array.Exists(openClauses, IsFalse))
        {
            Proof.Add(CollectionsMarshal.AsSpan(lemma));
            return;
        }
        int positive = Lit.Positive(variables[0]);
        foreach (int literal in (int[])[positive, Lit.Not(positive)])
        {
            lemma.Add(literal);
            DeriveByCases(
                variables[1..], Array.FindAll(openClauses, clause => !Proof.Set.Clauses[clause].Contains(Lit.Not(literal))));
            lemma.RemoveAt(lemma.Count - 1);
        }
        Proof.Add(CollectionsMarshal.AsSpan(lemma));
        Proof.Delete([.. lemma, positive]);
        Proof.Delete([.. lemma, Lit.Not(positive)]);
    }

    private bool IsFalse(int clause) => !Proof.Set.Clauses[clause].ContainsAnyExcept(CollectionsMarshal.AsSpan(lemma)[1..]);

    private int LiteralOf(int term)
    {
        if (system.Terms[term] is not [int first, int second])
            return Lit.Positive(system.Terms[term][0]);
        if (termLiterals[term] == Lit.None)
        {
            termLiterals[term] = Proof.NewLiteral();
            Proof.DefineChoice(termLiterals[term], Lit.Positive(first), Lit.Positive(second), SpecialistProof.False);
        }
        return termLiterals[term];
    }
}
