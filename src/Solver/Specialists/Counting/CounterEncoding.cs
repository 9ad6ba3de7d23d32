using ActorSat.Solver.Core;
using ActorSat.Solver.Formulas;
using ActorSat.Solver.Numerics;
using ActorSat.Solver.Specialists.Proving;

namespace ActorSat.Solver.Specialists.Counting;

/// <summary>Clauses that are linked by auxiliary variables, and may count the other variables in them.</summary>
internal sealed class CounterEncoding
{
    private const int Trials = 4;

    private readonly int[] variables;
    private readonly ClauseSet own;
    private readonly int[] inputs;
    private readonly Meter meter;

    public CounterEncoding(ClauseSet set, List<int> clauses, bool[] isInput, Meter meter)
    {
        this.meter = meter;
        variables = [.. clauses.SelectMany(clause => set.Clauses[clause].ToArray()).Select(Lit.Var).Distinct().Order()];
        var builder = new FormulaBuilder();
        foreach (int clause in clauses)
        {
            meter.Spend(8 * set.Clauses[clause].Length);
            builder.Add(Array.ConvertAll([.. set.Clauses[clause]], literal => Lit.ToSigned(Inside(literal))));
        }
        own = ClauseSet.Of(builder.Build(), meter)!;
        inputs = Array.FindAll(Tables.Identity(variables.Length), variable => isInput[variables[variable]]);
    }

    /// <summary>Adds the bounds that unit propagation keeps in several trials.</summary>
    /// <param name="constraints">Gets them.</param>
    /// <param name="usualLiteral">Of an input that stands here with both signs.</param>
    public void AddTo(Cardinalities constraints, Func<int, int> usualLiteral)
    {
        int[] counted = Array.ConvertAll(inputs, input =>
            own.Occurrences[Lit.Positive(input)].IsEmpty ? Lit.Positive(input)
            : own.Occurrences[Lit.Of(input, true)].IsEmpty ? Lit.Of(input, true)
            : Inside(usualLiteral(variables[input])));
        var trail = new Trail(own.Clauses, own.Occurrences, meter);
        foreach (int[] literals in (int[][])[counted, Array.ConvertAll(counted, Lit.Not)])
        {
            if (MostTrue(literals, trail) is int most)
                constraints.Add(Array.ConvertAll(literals, literal => Outside(Lit.Not(literal))), literals.Length - most, this);
        }
    }

    /// <summary>A diagram of the inputs that follows from the clauses. See <see cref="CircuitDiagrams"/>.</summary>
    public int Allowed(Bdds bdds, SpecialistProof? proof) =>
        new CircuitDiagrams(own, GateOrder.Of(own, inputs, meter), Outside, bdds, proof).Allowed();

    /// <summary>Null unless each trial, in another order, can make just as many true, and that is not all.</summary>
    private static int? MostTrue(int[] literals, Trail trail)
    {
        var random = new Rng(0);
        int? most = null;
        for (int trial = 0; trial < Trials; trial++)
        {
            int count = 0;
            for (int i = 0; i < literals.Length; i++)
            {
                int other = i + random.Below(literals.Length - i), assigned = trail.Count;
                (literals[i], literals[other]) = (literals[other], literals[i]);
                if (trail.Assume(literals[i]))
                    count++;
                else
                    trail.Undo(assigned);
            }
            trail.Undo(0);
            if (count != (most ??= count) || count == literals.Length)
                return null;
        }
        return most;
    }

    private int Inside(int literal) => Lit.Of(Array.BinarySearch(variables, Lit.Var(literal)), Lit.IsNegated(literal));

    private int Outside(int literal) => Lit.Of(variables[Lit.Var(literal)], Lit.IsNegated(literal));
}
