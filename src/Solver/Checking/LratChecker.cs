using System.Runtime.InteropServices;
using ActorSat.Solver.Formulas;

namespace ActorSat.Solver.Checking;

/// <summary>
/// Checks an LRAT proof (Cruz-Filipe, Heule, Hunt, Kaufmann and Schneider-Kamp) step by step as it reads. The hints name
/// the clauses that become unit, so nothing is searched for, and only the live clauses are kept.
/// </summary>
internal sealed class LratChecker(Formula formula, ProofScanner scanner, CancellationToken cancellation)
{
    private readonly ProofNumbering numbering = new(formula);
    private readonly LratClauses clauses = new();
    private readonly List<int> lemma = [];
    private readonly List<long> hints = [];
    private readonly List<int> trail = [];
    private bool[] isTrue = new bool[2 * formula.VariableCount + 2];
    private long lemmaCount;
    private long ratCount;

    public Verdict Run()
    {
        long id = 0;
        foreach (var clause in formula)
        {
            int[] literals = [.. clause];
            foreach (ref int literal in literals.AsSpan())
                literal = ProofNumbering.FromFormula(literal);
            clauses.Add(++id, literals);
        }
        try
        {
            while (scanner.BeginStep())
            {
                cancellation.ThrowIfCancellationRequested();
                if (ReadStep())
                    return Accept();
            }
            return Verdict.Reject($"{scanner.Name}: the proof ends without refuting the formula (lemmas read: {lemmaCount})");
        }
        catch (MalformedProofException error)
        {
            var verdict = Verdict.Reject(error.Message);
            return lemma.Count > 0 && lemma.LastIndexOf(lemma[0]) > 0
                ? verdict.WithWitnessAt(scanner.Describe(scanner.Place))
                : verdict;
        }
    }

    /// <summary>True if it derives the empty clause.</summary>
    private bool ReadStep()
    {
        lemma.Clear();
        long id = scanner.IsBinary ? 0 : scanner.ReadId();
        if (scanner.TakeDeletion())
        {
            for (long deleted; (deleted = scanner.ReadId()) != 0;)
                clauses.Remove(Positive(deleted));
            return false;
        }
        id = Positive(scanner.IsBinary ? scanner.ReadId() : id);
        for (int literal; (literal = scanner.ReadLiteral()) != 0;)
            lemma.Add(numbering.FromProof(literal));
        hints.Clear();
        for (long hint; (hint = scanner.ReadId()) != 0;)
            hints.Add(hint);
        if (isTrue.Length < 2L * numbering.VariableCount + 2)
            Array.Resize(ref isTrue, (int)Math.Min(3L * numbering.VariableCount + 2, Array.MaxLength));
        lemmaCount++;
        int next = 0;
        if (!AssumeFalse(CollectionsMarshal.AsSpan(lemma), except: 0) && !FollowHints(ref next))
            CheckResolvents(next);
        Undo(0);
        clauses.Add(id, [.. lemma]);
        return lemma.Count == 0;
    }

    private void CheckResolvents(int next)
    {
        if (lemma.Count == 0)
            throw Fault("the hints lead to no conflict");
        ratCount++;
        int negated = lemma[0] ^ 1, assigned = trail.Count;
        HashSet<long> covered = [];
        while (next < hints.Count)
        {
            long candidate = -hints[next++];
            if (clauses[candidate] is { } literals && (AssumeFalse(literals, negated) || FollowHints(ref next)))
                covered.Add(candidate);
            Undo(assigned);
            while (next < hints.Count && hints[next] > 0)
                next++;
        }
        foreach (long candidate in clauses.With(negated))
        {
            if (!covered.Contains(candidate) && !AssumeFalse(clauses[candidate], negated))
                throw Fault($"the hints lead to no conflict, nor do any for the resolvent with clause {candidate}");
            Undo(assigned);
        }
    }

    /// <summary>True if one of the literals is true.</summary>
    private bool AssumeFalse(ReadOnlySpan<int> literals, int except)
    {
        foreach (int literal in literals)
        {
            if (literal == except)
                continue;
            if (isTrue[literal])
                return true;
            Assign(literal ^ 1);
        }
        return false;
    }

    /// <summary>Propagates the hints up to the next negated one. True at a conflict.</summary>
    private bool FollowHints(ref int next)
    {
        for (; next < hints.Count && hints[next] > 0; next++)
        {
            int unit = 0;
            foreach (int literal in clauses[hints[next]] ?? throw Fault($"the hint {hints[next]} names no live clause"))
            {
                if (!isTrue[literal ^ 1])
                    unit = unit == 0 || unit == literal ? literal : throw Fault($"the hint {hints[next]} is not unit");
            }
            if (unit == 0)
                return true;
            Assign(unit);
        }
        return false;
    }

    private void Assign(int literal)
    {
        if (!isTrue[literal])
            trail.Add(literal);
        isTrue[literal] = true;
    }

    private void Undo(int count)
    {
        foreach (int literal in CollectionsMarshal.AsSpan(trail)[count..])
            isTrue[literal] = false;
        CollectionsMarshal.SetCount(trail, count);
    }

    private long Positive(long id) =>
        id > 0 ? id : throw new MalformedProofException($"{scanner.Describe(scanner.Place)}: {id} is not a clause's number");

    private MalformedProofException Fault(string cause) => new(
        $"{scanner.Describe(scanner.Place)}: the lemma {ClauseText.Quote([.. lemma], numbering.NameOf)} "
        + $"does not follow: {cause}");

    private Verdict Accept() =>
        Verdict.Accept($"the LRAT proof refutes the formula (lemmas: {lemmaCount} checked, {ratCount} by RAT)");
}
