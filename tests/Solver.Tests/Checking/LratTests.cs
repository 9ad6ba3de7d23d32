using System.Text;
using ActorSat.Solver.Checking;
using static ActorSat.Solver.Tests.Checking.Proofs;

namespace ActorSat.Solver.Tests.Checking;

public sealed class LratTests
{
    private const string Square = "1 2, 1 -2, -1 2, -1 -2";

    [Theory]
    [InlineData("5 1 0 1 2 0\n5 d 1 2 0\n6 0 5 3 4 0\n")]
    [InlineData("c from a solver\n4 d 0\n9000000000 1 0 1 2 0\n7 0 9000000000 3 4 0\nanything")]
    [InlineData("a\n\u0002\0\u0002\u0004\0d\u0002\0a\u000C\0\n\u0006\u0008\0")]
    [InlineData("5 9 -1 0 0\n6 -9 1 0 -5 0\n7 9 0 5 1 2 0\n8 0 7 6 3 4 0\n")]
    [InlineData("5 9 -1 0 0\n6 -9 1 0 0\n7 9 0 5 1 2 0\n8 0 7 6 3 4 0\n")]
    [InlineData("5 1 0 -3 1 -4 2 0\n6 0 5 3 4 0\n")]
    public void Valid_proofs_are_accepted(string proof) =>
        Assert.StartsWith("the LRAT proof refutes", ProofChecker.Check(FormulaOf(Square), Utf8(proof), "p").Reason);

    [Theory]
    [InlineData("4 d 0\n5 1 0 1 2 0\n", "p: the proof ends without refuting")]
    [InlineData("5 1 0 1 2 0\n5 d 3 0\n6 0 5 3 4 0\n", "p:3: the lemma '0' does not follow: the hint 3 names no live clause")]
    [InlineData("4 d 0\n5 0 1 2 0\n", "p:2: the lemma '0' does not follow: the hint 1 is not unit")]
    [InlineData("4 d 0\n5 1 0 1 2 0\n6 0 5 3 0\n", "p:3: the lemma '0' does not follow: the hints lead to no conflict")]
    [InlineData("4 d 0\n5 1 0 -3 1 0\n", "p:2: the lemma '1 0' does not follow: the hints lead to no conflict, nor do any for")]
    [InlineData("4 d -1 0\n", "p:1: -1 is not a clause's number")]
    [InlineData("4 d 99999999999999999999 0\n", "p:1: a clause's number exceeds")]
    public void Invalid_proofs_are_rejected_with_the_step(string proof, string reason)
    {
        var verdict = ProofChecker.Check(FormulaOf(Square), Utf8(proof), "p");
        Assert.False(verdict.Verified);
        Assert.StartsWith(reason, verdict.Reason);
    }

    [Fact]
    public void A_short_DRAT_proof_that_looks_like_LRAT_is_still_accepted() =>
        Assert.StartsWith("the proof refutes", ProofChecker.Check(FormulaOf(Square), Utf8("7 0 1 0\n"), "p").Reason);

    [Fact]
    public void A_conversion_keeps_only_what_is_needed_in_the_users_numbers()
    {
        var (formula, lrat) = (Renumbered($"1 2 3, {Square}", 10, 20, 30), new MemoryStream());

        ProofChecker.Check(formula, Utf8("10 40 0 d 10 40 0 10 0 0"), "p", new() { Lrat = new(lrat, text: true) });

        Assert.Equal(
            "5 d 1 0\n6 10 0 2 3 0\n6 d 3 2 0\n7 20 0 6 4 0\n7 d 4 0\n8 0 7 6 5 0\n".Split('\n').Select(Sorted),
            Encoding.ASCII.GetString(lrat.ToArray()).Split('\n').Select(Sorted));

        static string Sorted(string line) => string.Join(' ', line.Split(' ').Order(StringComparer.Ordinal));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_proof_that_opens_with_a_very_long_deletion_is_still_seen_to_be_LRAT(bool text)
    {
        var formula = FormulaOf(string.Concat(Enumerable.Repeat("3 4, ", 100_000)) + Square);
        var lrat = new MemoryStream();
        ProofChecker.Check(formula, Utf8("1 0 0"), "p", new() { Lrat = new(lrat, text) });

        Assert.StartsWith("the LRAT proof refutes", ProofChecker.Check(formula, new MemoryStream(lrat.ToArray()), "p").Reason);
    }

    [Fact]
    public void A_clause_that_repeats_a_literal_is_not_given_as_a_unit()
    {
        List<int[]> formula = [[1, 2, 2], [1, -2, -2], [-1, 2, 2], [-1, -2, -2]];
        var lrat = new MemoryStream();
        ProofChecker.Check(FormulaOf("1 2 2, 1 -2 -2, -1 2 2, -1 -2 -2"), Utf8("1 0 0"), "p", new() { Lrat = new(lrat, true) });

        Assert.True(NaiveLratChecker.Refutes(formula, lrat.ToArray()));
    }

    [Fact]
    public void LRAT_cannot_be_converted() => Assert.Throws<UserException>(() => ProofChecker.Check(
        FormulaOf(Square), Utf8("4 d 0\n5 1 0 1 2 0\n"), "p", new() { Lrat = new(Stream.Null, text: true) }));
}
