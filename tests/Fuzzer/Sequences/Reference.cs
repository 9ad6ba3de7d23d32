using ActorSat.Solver;
using ActorSat.Solver.Formulas;

namespace ActorSat.Fuzzer.Sequences;

/// <summary>
/// What the calls so far mean, as plain clauses. Each question goes to a fresh engine that neither simplifies nor takes
/// assumptions, and bounds are spelt out with no extra variables: it shares no incremental code with the solver.
/// </summary>
internal sealed class Reference
{
    private static readonly EngineOptions Plain = new() { Techniques = Techniques.None, Lucky = false };

    private readonly List<int[]> clauses = [];

    public void AddClause(int[] literals) => clauses.Add(literals);

    public void AddAtMost(int count, int[] literals) => Forbid([], count + 1, literals);

    public bool IsModel(SatModel model, int[] assumptions) =>
        assumptions.All(literal => model[literal]) && clauses.All(clause => clause.Any(literal => model[literal]));

    public bool IsSatisfiable(int[] assumptions, IEnumerable<int[]> moreClauses)
    {
        var numbers = new Dictionary<int, int>();
        var builder = new FormulaBuilder();
        foreach (int[] clause in clauses.Concat(moreClauses).Concat(assumptions.Chunk(1)))
        {
            foreach (int literal in clause)
            {
                numbers.TryAdd(Math.Abs(literal), numbers.Count + 1);
                builder.Append(Math.Sign(literal) * numbers[Math.Abs(literal)]);
            }
            builder.Append(0);
        }
        using var engine = new Engine(builder.Build(), Plain);
        while (engine.Answer == Answer.Unknown)
            engine.Run(1 << 20);
        return engine.Answer == Answer.Satisfiable;
    }

    private void Forbid(int[] chosen, int more, int[] rest)
    {
        if (more == 0)
            clauses.Add(chosen);
        for (int next = 0; more > 0 && next <= rest.Length - more; next++)
            Forbid([.. chosen, -rest[next]], more - 1, rest[(next + 1)..]);
    }
}
