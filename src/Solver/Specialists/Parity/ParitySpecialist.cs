using ActorSat.Solver.Core;
using ActorSat.Solver.Specialists.Proving;

namespace ActorSat.Solver.Specialists.Parity;

/// <summary>
/// Recovers equations modulo 2 and solves them. That refutes the formula, or suggests a model, or at least gives units
/// and equivalences for a private search.
/// </summary>
internal sealed class ParitySpecialist(ClauseSet set, ParitySystem system, Meter meter, bool prove)
{
    // Fill-in can take about a byte for each tick.
    private const long PromisingTicks = 300_000_000;
    private const long SearchTicks = 2_000_000;
    private const int WidestTwins = 8;

    // What fewer premises give, the engine's own simplification finds too.
    private const int LeastPremisesOfFact = 4;

    private readonly GaussianElimination elimination = new(system.Equations, system.Terms.Count, meter);
    private readonly ParityChecker checker = new(set, system, meter);
    private readonly List<List<int>> factSums = [];

    public static Solution? Solve(ClauseSet set, Meter meter, bool prove) =>
        new EquationFinder(set, meter).Find() is { Premises.Count: > 0 } system
            ? new ParitySpecialist(set, system, meter, prove).Solve()
            : null;

    private Solution? Solve()
    {
        bool mostlyParity = 2 * CountExplainedClauses() >= set.Clauses.Count;
        int core = elimination.Peel();
        if (mostlyParity && 4 * core >= system.Premises.Count)
            meter.Allow(PromisingTicks, Pace.Promising);
        if (elimination.Refute() is { } premises)
        {
            meter.AllowChecking();
            Verify(premises, new Equation([], Odd: true));
            return Solution.Refuted(prove ? Derive([premises]) : null);
        }
        ulong[] solutions = elimination.Solutions();
        var model = mostlyParity ? Complete(solutions, _ => true) : null;
        if (model is null && mostlyParity && core > 0)
        {
            bool[] inCore = elimination.CoreTerms();
            model = Complete(solutions, term => inCore[term]);
        }
        return model ?? SearchWithFacts(solutions);
    }

    /// <summary>The clauses in windows that gave an equation.</summary>
    private int CountExplainedClauses()
    {
        bool[] explained = new bool[set.Clauses.Count];
        int count = 0;
        foreach (var premise in system.Premises)
        {
            foreach (int clause in premise.Clauses)
                (count, explained[clause]) = (explained[clause] ? count : count + 1, true);
        }
        return count;
    }

    /// <summary>
    /// Looks for a model that agrees with one solution on the chosen terms. Terms that are in just the same equations
    /// need only the right sum, which leaves room for each product to match its factors.
    /// </summary>
    private Solution? Complete(ulong[] solutions, Func<int, bool> chosen)
    {
        var (equations, patterns, kinds) = (new Rows(), new RowSet(), new Rows());
        system.Premises.ForEach(premise => equations.Add(premise.Equation.Terms));
        var holders = equations.Transposed(solutions.Length, meter);
        for (int term = 0; term < solutions.Length; term++)
            kinds.Add(chosen(term) ? [patterns.Intern(holders[term])] : []);
        var twins = kinds.Transposed(patterns.Count, meter);
        var demands = new Rows();
        for (int kind = 0; kind < twins.Count; kind++)
            DemandSum(twins[kind], solutions, demands);
        // The demands are guesses, so only a model counts.
        var found = PrivateSearch.Run(set, demands, meter, 20L * set.Clauses.Size + Meter.SliceTicks);
        return found?.Values is null ? null : found;
    }

    private void DemandSum(ReadOnlySpan<int> terms, ulong[] solutions, Rows demands)
    {
        List<int> variables = [];
        bool odd = false;
        foreach (int term in terms)
        {
            variables.AddRange(system.Terms[term]);
            odd ^= (solutions[term] & 1) != 0;
        }
        int[] window = [.. variables.Distinct()], clause = new int[window.Length];
        for (int values = 0; window.Length <= WidestTwins && values < 1 << window.Length; values++)
        {
            meter.Spend(4 * terms.Length);
            for (int i = 0; i < window.Length; i++)
                clause[i] = Lit.Of(window[i], (values >> i & 1) != 0);
            if (system.Sum(terms, window, values) != odd)
                demands.Add(clause);
        }
    }

    /// <summary>Variables that agree in all the solutions are candidates; each is then derived and checked.</summary>
    private Solution? SearchWithFacts(ulong[] solutions)
    {
        var facts = new Rows();
        Dictionary<ulong, int> firstWith = [];
        for (int term = 0; term < solutions.Length; term++)
        {
            bool value = (solutions[term] & 1) != 0;
            ulong changes = value ? ~solutions[term] : solutions[term];
            if (system.Terms[term] is not [int variable] || (changes != 0 && firstWith.TryAdd(changes, term)))
                continue;
            if (changes == 0)
            {
                if (IsFact(new Equation([term], value)))
                    facts.Add(Lit.Of(variable, !value));
                continue;
            }
            int first = firstWith[changes];
            bool opposite = solutions[first] != solutions[term];
            if (!IsFact(new Equation([first, term], opposite)))
                continue;
            int equal = Lit.Of(system.Terms[first][0], opposite);
            facts.Add(Lit.Positive(variable), Lit.Not(equal));
            facts.Add(Lit.Of(variable, true), equal);
        }
        return facts.Count == 0 ? null : Search(facts);
    }

    private Solution? Search(Rows facts)
    {
        List<int>? steps = prove ? [] : null;
        var found = PrivateSearch.Run(set, facts, meter, 20L * set.Clauses.Size + SearchTicks, steps);
        if (steps is null || found is not { Values: null })
            return found;
        meter.AllowChecking();
        var proof = Derive(factSums);
        for (int fact = 0; fact < facts.Count; fact++)
            proof.Add(facts[fact]);
        proof.Append([.. steps], Tables.Of(set.VariableCount, Lit.Positive));
        return Solution.Refuted(proof);
    }

    private SpecialistProof Derive(List<List<int>> sums)
    {
        var derivation = new ParityProof(set, system, meter);
        sums.ForEach(derivation.DeriveSum);
        return derivation.Proof;
    }

    private bool IsFact(Equation candidate)
    {
        if (elimination.Derive(candidate) is not { Count: >= LeastPremisesOfFact } premises)
            return false;
        Verify(premises, candidate);
        factSums.Add(premises);
        return true;
    }

    private void Verify(List<int> premises, Equation goal)
    {
        if (!checker.Proves(premises, goal))
            throw new InvalidOperationException("The parity specialist derived an equation that does not follow.");
    }
}
