using ActorSat.Solver.Checking;
using static ActorSat.Solver.Tests.Checking.Proofs;

namespace ActorSat.Solver.Tests.Checking;

public sealed class DratCheckerTests
{
    private const string Square = "1 2, 1 -2, -1 2, -1 -2";
    private const string Cube = "1 2 3, 1 2 -3, 1 -2 3, 1 -2 -3, -1 2 3, -1 2 -3, -1 -2 3, -1 -2 -3";

    // -1 is RAT here but not RUP.
    private const string NeedsRat = "1 2 -3, -1 -2 3, 2 3 -4, -2 -3 4, -1 -3 -4, 1 3 4, -1 2 4, 1 -2 -4";

    [Theory]
    [InlineData(Square, "1, ")]
    [InlineData(Square, "1")]
    [InlineData(Square, "1 -1, d -1 1, 1 1 1")]
    [InlineData(Square, "2 1, d 1 2, 1")]
    [InlineData(Square + ", 1 2", "d 2 1, 1")]
    [InlineData(Square, "2147483647, 1")]
    [InlineData(Cube, "1 2, 1, d 1, 2")]
    [InlineData(Cube + ", 4, -4 5", "d -4 5, d 4, 1 2, 1 -5, 2")]
    [InlineData(NeedsRat, "-1, d -1 2 4, 2, ")]
    [InlineData("1, -1", "d 9")]
    [InlineData("1, ", "d 9")]
    public void Valid_proofs_are_accepted_in_both_formats_and_modes(string clauses, string proof)
    {
        foreach (bool binary in new[] { false, true })
        {
            Assert.True(ProofChecker.Check(FormulaOf(clauses), Encode(Steps(proof), binary), "p").Verified);
            Assert.True(ProofChecker.CheckEveryStep(FormulaOf(clauses), Encode(Steps(proof), binary), "p", true).Verified);
        }
    }

    [Theory]
    [InlineData(Square, "", "p:1: the empty clause does not follow")]
    [InlineData(Square, "1 2", "p: the proof ends without refuting")]
    [InlineData(Square, "d 1 2, 1", "p:2: the lemma '1 0' is neither RUP nor RAT")]
    [InlineData(Square + ", 1 2", "d 1 2, d 1 2, 1", "p:3: the lemma '1 0'")]
    [InlineData("1 2", "3, -3", "p:2: the lemma '-3 0'")]
    [InlineData("1", "d 1, -1", "p:2: the lemma '-1 0'")]
    [InlineData("1, -1 2", "d -1 2, -2", "p:2: the lemma '-2 0'")]
    public void Invalid_proofs_are_rejected_with_the_step(string clauses, string proof, string reason)
    {
        AssertRejected(reason, ProofChecker.Check(FormulaOf(clauses), Encode(Steps(proof), binary: false), "p"));
        AssertRejected(reason, ProofChecker.CheckEveryStep(FormulaOf(clauses), Encode(Steps(proof), binary: false), "p", true));
    }

    [Fact]
    public void RAT_is_tried_on_the_first_literal_only()
    {
        var formula = FormulaOf("-1 2, 3 4");
        Assert.True(ProofChecker.CheckEveryStep(formula, Utf8("5 1 0"), "p", requireRefutation: false).Verified);
        var verdict = ProofChecker.CheckEveryStep(formula, Utf8("1 5 0"), "p", requireRefutation: false);
        AssertRejected("p:1: the lemma '1 5 0'", verdict);
    }

    [Fact]
    public void RAT_steps_are_counted() =>
        Assert.Contains("2 checked, 1 by RAT", ProofChecker.Check(FormulaOf(NeedsRat), Utf8("-1 0 2 0"), "p").Reason);

    [Theory]
    [InlineData("-3 0\n1 0\n", "p:1: the lemma '-3 0'")]
    [InlineData("d 1 7 0\n1 0\n", "p:1: the deleted clause '1 7 0' is not present")]
    public void Only_the_strict_mode_minds_harmless_faults(string proof, string reason)
    {
        var formula = FormulaOf(Square + ", 3 4");
        Assert.True(ProofChecker.Check(formula, Utf8(proof), "p").Verified);
        AssertRejected(reason, ProofChecker.CheckEveryStep(formula, Utf8(proof), "p", requireRefutation: false));
    }

    [Fact]
    public void Proofs_use_the_users_numbers()
    {
        var formula = Renumbered(Cube, 1, 700, 268_435_455);
        Assert.True(ProofChecker.Check(formula, Utf8("1 700 0 1 0 268435455 0"), "p").Verified);
        Assert.False(ProofChecker.Check(formula, Utf8("1 2 0 1 0 3 0"), "p").Verified);
    }

    [Theory]
    [InlineData("\uFEFF1 0\r\n0\r\n")]
    [InlineData("c naïve\n\n\t1\n0")]
    [InlineData("d 5 6 0\nc ééééééééééééé\n1 0\n")]
    [InlineData("1 0\nwhatever follows the refutation")]
    public void Text_may_be_laid_out_freely(string proof) =>
        Assert.True(ProofChecker.Check(FormulaOf(Square), Utf8(proof), "p").Verified);

    [Theory]
    [InlineData("o proof DRUP\n2 0\n0\ns UNSATISFIABLE\n")]
    [InlineData("c\nc This is glucose\no proof DRUP\r\n1 2 0\nc | 10 |\ns UNSATISFIABLE\n2 0\n")]
    [InlineData("WARNING: setting FPU\n====[ Problem Statistics ]====\n|  Number of variables: 2 |\n2 0\nUNSATISFIABLE\n")]
    public void A_solvers_whole_output_is_a_proof(string output)
    {
        Assert.True(ProofChecker.Check(FormulaOf(Square), Utf8(output), "p").Verified);
        Assert.False(ProofChecker.Check(FormulaOf("1 2, 1 -2, -1 2"), Utf8(output), "p").Verified);
    }

    [Theory]
    [InlineData("c x\no 1 1 2 0\no 2 1 -2 0\na 5 1 0 l 1 2 0\na 6 0\nf 1 1 2 0\n", "a FRAT proof")]
    [InlineData("a 5 1 0 l 1 2 0\n", "a FRAT proof")]
    [InlineData("o\u0002\u0002\u0004\0a\n\u0002\0l\u0002\u0004\0", "a binary FRAT proof")]
    [InlineData("pseudo-Boolean proof version 2.0\nf 4\nrup 1 x1 >= 1 ;\n", "a VeriPB proof")]
    [InlineData("1 1 2 0 0\n2 1 -2 0 0\n5 1 0 1 2 0\n", "a TraceCheck proof")]
    [InlineData("p lidrup\ni 1 1 2 0\n", "an LIDRUP proof")]
    [InlineData("c x\np cnf 2 1\n1 2 0\n", "a DIMACS formula")]
    public void Other_formats_are_named(string proof, string format) =>
        AssertRejected($"p: this looks like {format}", ProofChecker.Check(FormulaOf(Square), Utf8(proof), "p"));

    [Fact]
    public void A_witness_is_named_when_the_proof_fails() =>
        Assert.Contains("p:2 repeats its first", ProofChecker.Check(FormulaOf(Cube), Utf8("4 5 0\n1 2 1 -3 0\n0"), "p").Reason);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Deletions_on_one_literal_take_linear_work(bool newestFirst)
    {
        foreach (int count in new[] { 5_000, 40_000 })
        {
            List<int[]> clauses = [.. Enumerable.Range(4, count).Select(other => new[] { 3, other })];
            var deletions = clauses.Select(clause => new ProofStep(IsDeletion: true, clause));
            var proof = Encode([.. newestFirst ? deletions.Reverse() : deletions, .. Steps("1")], binary: true);
            var formula = FormulaOf([.. clauses, .. Steps(Square).Select(step => step.Literals)]);
            using var scanner = new ProofScanner(proof, "p", formula.ClauseCount);
            using var replay = new ProofReplay(formula, scanner, everyStep: false, new CheckOptions());
            Assert.True(replay.Run(requireRefutation: true).Verified);
            Assert.InRange(replay.RemovalSteps, count, 20 * count);
        }
    }

    [Theory]
    [InlineData("d 16 -24 16 24 5 -49, 1")]
    [InlineData("d, 1")]
    public void A_binary_proof_that_looks_like_text_is_read_as_binary(string proof) =>
        Assert.True(ProofChecker.Check(FormulaOf(Square), Encode(Steps(proof), binary: true), "p").Verified);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_first_step_may_be_longer_than_the_read_buffer(bool binary)
    {
        ProofStep[] proof = [new(IsDeletion: true, [.. Enumerable.Range(1, 50_000)]), .. Steps("1")];
        Assert.True(ProofChecker.Check(FormulaOf(Square), Encode(proof, binary), "p").Verified);
    }

    [Theory]
    [InlineData("1 2 0\n1", "p:2: the proof is cut off")]
    [InlineData("d", "p:1: the proof is cut off")]
    [InlineData("1 2 0\n\nd 1 x 0", "p:3: expected a literal, but found 'x'")]
    [InlineData("1-2 0", "p:1: expected a space after a literal")]
    [InlineData("1 -0", "p:1: -0 is not a literal")]
    [InlineData("2147483648 0", "p:1: a variable exceeds")]
    public void Malformed_text_is_rejected_with_its_line(string proof, string reason) =>
        AssertRejected(reason, ProofChecker.Check(FormulaOf(Square), Utf8(proof), "p"));

    [Theory]
    [InlineData("61020400" + "6102", "p: byte 4: the proof is cut off")]
    [InlineData("6182", "p: byte 0: the proof is cut off")]
    [InlineData("61020400" + "FF0200", "p: byte 4: expected 'a' or 'd' to start a step, but found the byte 0xFF")]
    [InlineData("610100", "p: byte 0: -0 is not a literal")]
    [InlineData("61828080801000", "p: byte 0: a variable exceeds")]
    public void Malformed_binary_is_rejected_with_its_offset(string hex, string reason) =>
        AssertRejected(reason, ProofChecker.Check(FormulaOf(Square), new MemoryStream(Convert.FromHexString(hex)), "p"));

    [Fact]
    public void A_check_can_be_cancelled() => Assert.Throws<OperationCanceledException>(
        () => ProofChecker.Check(FormulaOf(Square), Utf8("1 0"), "p", new() { Cancellation = new(canceled: true) }));

    private static void AssertRejected(string reason, Verdict verdict)
    {
        Assert.False(verdict.Verified);
        Assert.StartsWith(reason, verdict.Reason);
    }
}
