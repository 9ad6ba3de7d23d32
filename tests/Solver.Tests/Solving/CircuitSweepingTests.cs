using ActorSat.Fuzzer;
using ActorSat.Fuzzer.Specialists;
using ActorSat.Solver.Checking;
using ActorSat.Solver.Formulas;
using ActorSat.Solver.Numerics;
using ActorSat.Solver.Proofs;

namespace ActorSat.Solver.Tests.Solving;

/// <summary>Miters of two multipliers whose adders are built differently, which search alone cannot refute.</summary>
public sealed class CircuitSweepingTests
{
    private const int Bits = 12;

    // Backbones go first, as in a full round. They fix the gate that is always false, which else passes for an input.
    private static readonly EngineOptions Options = new()
    {
        Techniques = Techniques.Backbone | Techniques.Circuit,
        FirstConflicts = 0,
        Lucky = false,
    };

    public enum Numbering
    {
        InputsFirst,
        InputsLast,
        Shuffled,
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void Alone_it_fires_and_every_answer_is_right(int workers)
    {
        var campaign = new Campaign(Techniques.Circuit, workers, formulas: 1000);
        Assert.InRange(campaign.Total(counters => counters.Swept), 100, long.MaxValue);
    }

    [Theory]
    [InlineData(Numbering.InputsFirst)]
    [InlineData(Numbering.InputsLast)]
    [InlineData(Numbering.Shuffled)]
    public void It_refutes_a_miter_with_a_proof_however_it_is_numbered(Numbering numbering)
    {
        var formula = Miter(faulty: false, numbering);
        using var bytes = new MemoryStream();
        var proof = new DratWriter(bytes, text: false, formula.HighestName);
        using var presolve = new Presolve(formula, Options, proof);

        Assert.Equal(Answer.Unknown, presolve.SearchBriefly(() => true));
        Assert.Equal(Answer.Unsatisfiable, presolve.Simplify(() => true));

        proof.Flush();
        bytes.Position = 0;
        Assert.True(ProofChecker.CheckEveryStep(formula, bytes, "proof", true).Verified);
    }

    [Fact]
    public void It_keeps_the_one_input_that_tells_two_circuits_apart()
    {
        var formula = Miter(faulty: true, Numbering.InputsFirst);
        using var presolve = new Presolve(formula, Options, null);
        presolve.SearchBriefly(() => true);
        presolve.Simplify(() => true);

        Assert.InRange(presolve.Engine.Counters.Swept, Bits * Bits, long.MaxValue);
        Assert.Equal(Answer.Satisfiable, presolve.SearchOn(1 << 20, () => true));
        bool[] model = presolve.Model();
        Assert.True(ModelChecker.Check(formula, model).Verified);
        Assert.All(model[1..(2 * Bits + 1)], Assert.True);
    }

    [Fact]
    public void An_incremental_solver_sweeps_too()
    {
        using var solver = new SatSolver();
        foreach (var clause in Miter(faulty: false, Numbering.InputsFirst))
            solver.AddClause(clause);
        Assert.Equal(SatStatus.Unsatisfiable, solver.Solve(conflictLimit: 5000).Status);
    }

    /// <summary>A faulty one flips a bit of one product if all inputs are true, which no random pattern finds.</summary>
    private static Formula Miter(bool faulty, Numbering numbering)
    {
        var writer = new ClauseWriter();
        int[] inputs = writer.NewVariables(2 * Bits);
        int[] left = Multiply(ByHalfAdders), right = Multiply(ByMajority);
        if (faulty)
            right[Bits] = Xor(right[Bits], inputs.Aggregate(writer.And));
        writer.Add([.. left.Zip(right, Xor)]);
        if (numbering == Numbering.Shuffled)
            return FormulaGenerator.ToFormula(writer.Shuffled(new Rng(1)));
        int end = writer.NewVariables(1)[0];
        return FormulaGenerator.ToFormula(writer.Clauses.Select(clause => Array.ConvertAll(clause, Numbered)));

        int Numbered(int literal) => numbering == Numbering.InputsLast ? Math.Sign(literal) * end - literal : literal;

        int Or(int a, int b) => -writer.And(-a, -b);

        int Xor(int a, int b) => writer.And(Or(a, b), -writer.And(a, b));

        (int, int) ByHalfAdders(int a, int b, int c)
        {
            int half = Xor(a, b);
            return (Xor(half, c), Or(writer.And(a, b), writer.And(half, c)));
        }

        (int, int) ByMajority(int a, int b, int c) => (Xor(a, Xor(b, c)), Or(writer.And(a, Or(b, c)), writer.And(b, c)));

        int[] Multiply(Func<int, int, int, (int Sum, int Carry)> add)
        {
            int zero = writer.And(inputs[0], -inputs[0]);
            int[] product = [.. Enumerable.Repeat(zero, 2 * Bits)];
            for (int row = 0; row < Bits; row++)
            {
                ref int carry = ref product[row + Bits];
                for (int bit = 0; bit < Bits; bit++)
                    (product[row + bit], carry) = add(product[row + bit], writer.And(inputs[row], inputs[Bits + bit]), carry);
            }
            return product;
        }
    }
}
