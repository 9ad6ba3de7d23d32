namespace ActorSat.Solver.Tests.Checking;

/// <summary>A random DPLL search that writes valid DRAT, with extension variables, copies and deletions.</summary>
internal sealed class DpllProver(List<int[]> formula, int variableCount, Random random)
{
    private readonly List<int[]> clauses = [.. formula];
    private readonly List<int> variables = [.. Enumerable.Range(1, variableCount)];
    private readonly List<ProofStep> proof = [];

    /// <summary>A refutation if there is one, and otherwise the steps taken until a model was found.</summary>
    public List<ProofStep> Prove()
    {
        for (int gates = random.Next(4); gates > 0; gates--)
            DefineAndGate();
        Refute([]);
        return proof;
    }

    private void DefineAndGate()
    {
        int left = RandomLiteral(variables);
        int right = RandomLiteral(variables);
        int gate = variables[^1] + 1 + random.Next(2) * random.Next(100_000_000);
        variables.Add(gate);
        Add([gate, -left, -right]);
        Add([-gate, left]);
        Add([-gate, right]);
    }

    /// <summary>Derives the negation of the decisions, unless they extend to a model.</summary>
    private bool Refute(int[] decisions)
    {
        var assigned = decisions.ToHashSet();
        int[] lemma = [.. decisions.Select(literal => -literal)];
        if (NaiveChecker.Conflicts(clauses, assigned))
        {
            Add(Shuffled(lemma));
            return true;
        }
        var free = variables.FindAll(variable => !assigned.Contains(variable) && !assigned.Contains(-variable));
        if (free.Count == 0)
            return false;
        int decision = RandomLiteral(free);
        if (!Refute([.. decisions, decision]) || !Refute([.. decisions, -decision]))
            return false;
        Add(Shuffled(lemma));
        if (random.Next(4) == 0)
        {
            Add(Shuffled(lemma));
            Delete(lemma);
        }
        Delete([.. lemma, decision]);
        Delete([.. lemma, -decision]);
        return true;
    }

    private void Add(int[] clause)
    {
        clauses.Add(clause);
        proof.Add(new(IsDeletion: false, clause));
    }

    private void Delete(int[] clause)
    {
        clauses.RemoveAt(clauses.FindLastIndex(clause.ToHashSet().SetEquals));
        proof.Add(new(IsDeletion: true, Shuffled(clause)));
    }

    private int RandomLiteral(List<int> among) => among[random.Next(among.Count)] * (2 * random.Next(2) - 1);

    private int[] Shuffled(int[] clause) => [.. clause.OrderBy(_ => random.Next())];
}
