namespace ActorSat.Solver.Tests.Checking;

internal enum NaiveOutcome
{
    Refuted,
    ValidButOpen,
    Invalid,
}

/// <summary>DRAT straight from its definition, every step checked, to compare the real checker with.</summary>
internal static class NaiveChecker
{
    public static NaiveOutcome Check(IEnumerable<int[]> formula, IEnumerable<ProofStep> proof, bool allowAbsentDeletions)
    {
        var clauses = formula.Select(clause => clause.ToHashSet()).ToList();
        // What unit propagation once implied stays true, which is what keeping the reasons amounts to.
        var facts = new HashSet<int>();
        foreach (var step in proof)
        {
            if (Conflicts(clauses, facts))
                return NaiveOutcome.Refuted;
            var clause = step.Literals.ToHashSet();
            if (!step.IsDeletion)
            {
                if (!IsRup(clauses, facts, clause) && !IsRat(clauses, facts, step.Literals))
                    return NaiveOutcome.Invalid;
                clauses.Add(clause);
                continue;
            }
            int index = clauses.FindIndex(clause.SetEquals);
            if (index < 0 && !allowAbsentDeletions)
                return NaiveOutcome.Invalid;
            if (index >= 0 && clause.Count != 1)
                clauses.RemoveAt(index);
        }
        return Conflicts(clauses, facts) ? NaiveOutcome.Refuted : NaiveOutcome.ValidButOpen;
    }

    public static bool IsSatisfiable(List<int[]> formula, int variables) => Enumerable.Range(0, 1 << variables).Any(bits =>
        formula.All(clause => clause.Any(literal => ((bits >> (Math.Abs(literal) - 1)) & 1) == (literal > 0 ? 1 : 0))));

    /// <summary>Extends the true literals by unit propagation, and says whether a clause became false.</summary>
    public static bool Conflicts(IEnumerable<IEnumerable<int>> clauses, HashSet<int> trueLiterals)
    {
        for (int known = -1; known < trueLiterals.Count;)
        {
            known = trueLiterals.Count;
            foreach (var clause in clauses)
            {
                var open = clause.Where(literal => !trueLiterals.Contains(-literal)).Distinct().Take(2).ToList();
                if (open.Count == 0)
                    return true;
                if (open.Count == 1)
                    trueLiterals.Add(open[0]);
            }
        }
        return false;
    }

    private static bool IsRup(List<HashSet<int>> clauses, HashSet<int> facts, IEnumerable<int> lemma)
    {
        HashSet<int> assumed = [.. facts, .. lemma.Select(literal => -literal)];
        return assumed.Any(literal => assumed.Contains(-literal)) || Conflicts(clauses, assumed);
    }

    private static bool IsRat(List<HashSet<int>> clauses, HashSet<int> facts, int[] lemma) =>
        lemma is [var pivot, ..] && !facts.Contains(-pivot) && clauses
            .Where(clause => clause.Contains(-pivot) && !clause.Any(literal => clause.Contains(-literal)))
            .All(clause => IsRup(clauses, facts, lemma.Concat(clause.Where(literal => literal != -pivot))));
}
