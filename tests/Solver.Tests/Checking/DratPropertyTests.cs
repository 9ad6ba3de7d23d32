using ActorSat.Solver.Checking;
using static ActorSat.Solver.Tests.Checking.Proofs;

namespace ActorSat.Solver.Tests.Checking;

public sealed class DratPropertyTests
{
    private const int Rounds = 2000;

    [Fact]
    public void Search_proofs_are_accepted_exactly_when_the_formula_is_unsatisfiable()
    {
        int refuted = 0;
        for (int seed = 0; seed < Rounds; seed++)
        {
            var (random, variables, formula) = RandomCase(seed);
            var proof = new DpllProver(formula, variables, random).Prove();
            bool unsatisfiable = !NaiveChecker.IsSatisfiable(formula, variables);
            var (backward, refutation, steps) = CheckInAllModes(formula, proof, seed);
            Assert.True(backward == unsatisfiable && refutation == unsatisfiable && steps, $"seed {seed}");
            refuted += unsatisfiable ? 1 : 0;
        }
        Assert.InRange(refuted, Rounds / 5, Rounds * 4 / 5);
    }

    [Fact]
    public void Mutated_proofs_get_the_verdict_of_the_naive_checker()
    {
        for (int seed = 0; seed < Rounds; seed++)
        {
            var (random, variables, formula) = RandomCase(seed);
            var proof = new DpllProver(formula, variables, random).Prove();
            for (int mutations = 0; mutations < 4; mutations++)
            {
                Mutate(proof, formula, variables, random);
                AssertAgreesWithNaive(formula, proof, seed);
            }
        }
    }

    [Fact]
    public void Random_valid_steps_get_the_verdict_of_the_naive_checker()
    {
        // Deleting the formula's own clauses makes room for RAT steps that search proofs never have.
        for (int seed = 0; seed < Rounds / 5; seed++)
        {
            var (random, variables, formula) = RandomCase(seed);
            var proof = new List<ProofStep>();
            for (int tries = 0; tries < 25; tries++)
            {
                proof.Add(RandomStep(formula, variables + 2, random));
                if (AssertAgreesWithNaive(formula, proof, seed) == NaiveOutcome.Invalid)
                    proof.RemoveAt(proof.Count - 1);
            }
        }
    }

    [Fact]
    public void No_proof_refutes_a_satisfiable_formula()
    {
        for (int seed = 0; seed < Rounds; seed++)
        {
            // The proof of a barely unsatisfiable formula is the nearest miss for what is left of it.
            var (random, variables, formula) = RandomCase(seed);
            var proof = new DpllProver(formula, variables, random).Prove();
            while (!NaiveChecker.IsSatisfiable(formula, variables))
                formula.RemoveAt(random.Next(formula.Count));
            for (int mutations = 0; mutations < 20; mutations++)
            {
                var (backward, refutation, _) = CheckInAllModes(formula, proof, seed);
                Assert.False(backward || refutation, $"seed {seed}");
                Mutate(proof, formula, variables, random);
            }
        }
    }

    [Fact]
    public void Garbled_bytes_give_a_sound_verdict_and_no_exception()
    {
        for (int seed = 0; seed < Rounds; seed++)
        {
            var (random, variables, formula) = RandomCase(seed);
            byte[] bytes = Encode(new DpllProver(formula, variables, random).Prove(), binary: seed % 2 == 0).ToArray();
            for (int flips = 0; flips < 3 && bytes.Length > 0; flips++)
                bytes[random.Next(bytes.Length)] ^= (byte)(1 << random.Next(8));
            var verdict = ProofChecker.Check(FormulaOf(formula), new MemoryStream(bytes), "proof");
            Assert.False(verdict.Verified && NaiveChecker.IsSatisfiable(formula, variables), $"seed {seed}");
        }
    }

    [Fact]
    public void No_LRAT_proof_refutes_a_satisfiable_formula_even_when_it_is_garbled()
    {
        int tried = 0;
        for (int seed = 0; seed < Rounds; seed++)
        {
            var (random, variables, formula) = RandomCase(seed);
            var (proof, lrat) = (Encode(new DpllProver(formula, variables, random).Prove(), binary: true), new MemoryStream());
            if (!ProofChecker.Check(FormulaOf(formula), proof, "p", new() { Lrat = new(lrat, text: seed % 2 == 0) }).Verified)
                continue;
            // The clauses keep their numbers.
            while (!NaiveChecker.IsSatisfiable(formula, variables))
                formula[random.Next(formula.Count)] = RandomClause(variables, 4, random);
            byte[] bytes = lrat.ToArray();
            for (int flips = 0; flips < 6; flips++, tried++)
            {
                Assert.False(ProofChecker.Check(FormulaOf(formula), new MemoryStream(bytes), "p").Verified, $"seed {seed}");
                bytes[random.Next(bytes.Length)] ^= (byte)(1 << random.Next(8));
            }
        }
        Assert.InRange(tried, Rounds, 6 * Rounds);
    }

    private static NaiveOutcome AssertAgreesWithNaive(List<int[]> formula, List<ProofStep> proof, int seed)
    {
        var strict = NaiveChecker.Check(formula, proof, allowAbsentDeletions: false);
        var (backward, refutation, steps) = CheckInAllModes(formula, proof, seed);
        Assert.True(refutation == (strict == NaiveOutcome.Refuted) && steps == (strict != NaiveOutcome.Invalid), $"seed {seed}");
        // Backward checking may skip an invalid lemma that the refutation does not need.
        var lenient = NaiveChecker.Check(formula, proof, allowAbsentDeletions: true);
        Assert.True(lenient == NaiveOutcome.Invalid || backward == (lenient == NaiveOutcome.Refuted), $"seed {seed}");
        return strict;
    }

    private static (bool Backward, bool Refutation, bool Steps) CheckInAllModes(
        List<int[]> clauses, List<ProofStep> proof, int seed)
    {
        var formula = FormulaOf(clauses);
        bool binary = seed % 2 == 0;
        return (
            CheckAndConvert(clauses, proof, seed),
            ProofChecker.CheckEveryStep(formula, Encode(proof, binary), "proof", requireRefutation: true).Verified,
            ProofChecker.CheckEveryStep(formula, Encode(proof, binary), "proof", requireRefutation: false).Verified);
    }

    /// <summary>On one thread or three. What is accepted must become LRAT that two other checkers accept.</summary>
    private static bool CheckAndConvert(List<int[]> clauses, List<ProofStep> proof, int seed)
    {
        var (formula, lrat, text) = (FormulaOf(clauses), new MemoryStream(), seed % 3 > 0);
        var options = new CheckOptions { Threads = seed % 32 < 2 ? 3 : 1, LeastLemmasPerThread = 1, Lrat = new(lrat, text) };
        if (!ProofChecker.Check(formula, Encode(proof, binary: seed % 2 == 0), "proof", options).Verified)
            return false;
        using var scanner = new ProofScanner(new MemoryStream(lrat.ToArray()), "lrat", formula.ClauseCount);
        var verdict = new LratChecker(formula, scanner, default).Run();
        Assert.True(verdict.Verified, $"seed {seed}: {verdict.Reason}");
        Assert.True(!text || NaiveLratChecker.Refutes(clauses, lrat.ToArray()), $"seed {seed}");
        return true;
    }

    private static (Random Random, int Variables, List<int[]> Formula) RandomCase(int seed)
    {
        var random = new Random(seed);
        int variables = random.Next(3, 10);
        int count = random.Next(3 * variables, 7 * variables);
        var clauses = Enumerable.Range(0, count).Select(_ => RandomClause(variables, random.Next(2, 5), random));
        return (random, variables, [.. clauses]);
    }

    private static int[] RandomClause(int variables, int length, Random random) =>
        [.. Enumerable.Range(0, length).Select(_ => random.Next(1, variables + 1) * (2 * random.Next(2) - 1))];

    private static ProofStep RandomStep(List<int[]> formula, int variables, Random random) => random.Next(3) == 0
        ? new(IsDeletion: true, formula[random.Next(formula.Count)])
        : new(IsDeletion: false, RandomClause(variables, random.Next(1, 4), random));

    private static void Mutate(List<ProofStep> proof, List<int[]> formula, int variables, Random random)
    {
        int index = random.Next(proof.Count);
        if (proof.Count == 0 || random.Next(3) == 0)
        {
            proof.Insert(index, RandomStep(formula, variables + 1, random));
            return;
        }
        var step = proof[index];
        proof.RemoveAt(index);
        switch (random.Next(6))
        {
            case 0:
                proof.Insert(random.Next(proof.Count + 1), step);
                break;
            case 1:
                proof.Insert(index, step with { IsDeletion = !step.IsDeletion });
                break;
            case 2:
                proof.Insert(index, step with { Literals = [.. step.Literals.Skip(1)] });
                break;
            case 3:
                var flipped = step.Literals.Select(literal => random.Next(3) == 0 ? -literal : literal);
                proof.Insert(index, step with { Literals = [.. flipped] });
                break;
            case 4:
                proof.Insert(index, step with { Literals = [.. step.Literals.OrderBy(_ => random.Next())] });
                break;
        }
    }
}
