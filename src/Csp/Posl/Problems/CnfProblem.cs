using ActorSat.Solver.Checking;
using ActorSat.Solver.Formulas;

namespace ActorSat.Csp.Posl.Problems;

/// <summary>0 or 1 for each variable of a formula. The cost is the number of false clauses.</summary>
internal sealed class CnfProblem(Formula formula) : IProblem
{
    private readonly Lazy<ClauseIndex> index = new(() => new ClauseIndex(formula));

    public string Name => "a CNF formula";

    public int Size => formula.VariableCount;

    public int Lowest => 0;

    public int Highest => 1;

    public Shape Shape => Shape.Free;

    public double MeanClauseLength => (double)formula.LiteralCount / Math.Max(1, formula.ClauseCount);

    public static bool[] Model(ReadOnlySpan<int> values)
    {
        bool[] model = new bool[values.Length + 1];
        for (int variable = 0; variable < values.Length; variable++)
            model[variable + 1] = values[variable] == 1;
        return model;
    }

    public ICostModel NewCostModel() => new CnfCost(index.Value, Size);

    public bool IsSolution(ReadOnlySpan<int> values) =>
        !values.ContainsAnyExceptInRange(0, 1) && ModelChecker.Check(formula, Model(values)).Verified;
}

/// <summary>
/// The literals of each clause and the clauses of each literal, without tautologies and repeated literals. A literal is
/// twice its variable, counted from 0, plus the value that makes it true.
/// </summary>
internal sealed class ClauseIndex
{
    private readonly int[] literals, clauseStarts, occurrences, occurrenceStarts;

    public ClauseIndex(Formula formula)
    {
        literals = new int[formula.LiteralCount];
        clauseStarts = new int[formula.ClauseCount + 1];
        bool[] present = new bool[2 * formula.VariableCount];
        foreach (var clause in formula)
            Add(clause, present);

        occurrences = new int[LiteralCount];
        occurrenceStarts = new int[present.Length + 1];
        foreach (int literal in literals.AsSpan(0, LiteralCount))
            occurrenceStarts[literal]++;
        for (int literal = 1; literal < occurrenceStarts.Length; literal++)
            occurrenceStarts[literal] += occurrenceStarts[literal - 1];
        for (int clause = ClauseCount - 1; clause >= 0; clause--)
        {
            foreach (int literal in Literals(clause))
                occurrences[--occurrenceStarts[literal]] = clause;
        }
    }

    public int ClauseCount { get; private set; }

    public int LiteralCount => clauseStarts[ClauseCount];

    public ReadOnlySpan<int> Literals(int clause) => Part(literals, clauseStarts, clause);

    public ReadOnlySpan<int> Clauses(int literal) => Part(occurrences, occurrenceStarts, literal);

    private static ReadOnlySpan<int> Part(int[] items, int[] starts, int index) =>
        new(items, starts[index], starts[index + 1] - starts[index]);

    private void Add(ReadOnlySpan<int> clause, bool[] present)
    {
        int end = LiteralCount;
        bool tautology = false;
        foreach (int signed in clause)
        {
            int literal = 2 * (Math.Abs(signed) - 1) + (signed > 0 ? 1 : 0);
            tautology |= present[literal ^ 1];
            if (!present[literal])
                literals[end++] = literal;
            present[literal] = true;
        }
        foreach (int literal in literals.AsSpan(LiteralCount..end))
            present[literal] = false;
        if (!tautology)
            clauseStarts[++ClauseCount] = end;
    }
}
