using System.Text;
using ActorSat.Solver.Checking;
using static ActorSat.Solver.Tests.Checking.Proofs;

namespace ActorSat.Solver.Tests.Checking;

public sealed class ModelCheckerTests
{
    private const string Clauses = "1 2, -2 3, 4 -4";

    [Fact]
    public void A_full_model_must_satisfy_every_clause_and_have_the_right_length()
    {
        var formula = FormulaOf("1 2, -2");
        Assert.True(ModelChecker.Check(formula, [false, true, false]).Verified);
        Assert.Equal(new(false, "the model does not satisfy clause 2, '-2 0'"), ModelChecker.Check(formula, [false, true, true]));
        Assert.False(ModelChecker.Check(formula, [false, true]).Verified);
        Assert.False(ModelChecker.Check(formula, [false, true, false, false]).Verified);
        Assert.False(ModelChecker.Check(FormulaOf("1, "), [true, true]).Verified);
    }

    [Theory]
    [InlineData("c hello\ns SATISFIABLE\nv 1 -2\nv 3 4 0\n")]
    [InlineData("\uFEFFs SATISFIABLE\r\nv 1 -2 3 4\r\nv 0")]
    [InlineData("v 1 1 -2 0\nsome log\n12 restarts\nUNSAT cores: 0\ns SATISFIABLE\n")]
    [InlineData("v 2 3 2147483647 0")]
    [InlineData("SAT\n1 -2 0\n")]
    public void Printed_models_are_accepted(string output) =>
        Assert.True(ModelChecker.CheckOutput(FormulaOf(Clauses), Utf8(output), "out").Verified);

    [Theory]
    [InlineData("", "out: there is no status line and no model")]
    [InlineData("c\r\ns SATISFIABLE\r\n", "out:2: the status is SATISFIABLE, but there is no model")]
    [InlineData("s UNSATISFIABLE\nv 1 -2 0", "out:1: the status is UNSATISFIABLE")]
    [InlineData("INDET\n", "out:1: the status is UNKNOWN")]
    [InlineData("s SATISFIABLE\nv 1 -2 0\ns UNKNOWN", "out:3: the status contradicts the one on line 1")]
    [InlineData("s MAYBE\nv 1 -2 0", "out:1: expected SATISFIABLE")]
    [InlineData("v 1 -2\nv -1 0", "out:2: variable 1 is both true and false")]
    [InlineData("v 1 -2\nc", "out:1: the model ends without its closing 0")]
    [InlineData("v 1 0\nv -2 0", "out:2: values follow the model's closing 0")]
    [InlineData("v 1 -2x 0", "out:1: '-2x' is not a literal")]
    [InlineData("v 1 -2147483648 0", "out:1: '-2147483648' is not a literal")]
    [InlineData("v -2 000000000000000000000000000000012 0", "out:1: '0000")]
    [InlineData("v 1 0", "the model in out does not satisfy clause 2, '-2 3 0'")]
    public void Faulty_output_is_rejected_with_its_place(string output, string reason)
    {
        var verdict = ModelChecker.CheckOutput(FormulaOf(Clauses), Utf8(output), "out");
        Assert.False(verdict.Verified);
        Assert.StartsWith(reason, verdict.Reason);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Utf16_is_read(bool bigEndian)
    {
        byte[] bytes = new UnicodeEncoding(bigEndian, false).GetBytes("\uFEFFs SATISFIABLE\r\nv 1 -2 0\r\n");
        Assert.True(ModelChecker.CheckOutput(FormulaOf(Clauses), new MemoryStream(bytes), "out").Verified);
    }

    [Fact]
    public void Printed_models_and_messages_use_the_users_numbers()
    {
        var formula = Renumbered("1, -2", 7, 200_000_000);
        Assert.True(ModelChecker.CheckOutput(formula, Utf8("v 7 -200000000 0"), "out").Verified);
        Assert.EndsWith("'-200000000 0'", ModelChecker.CheckOutput(formula, Utf8("v 7 -2 0"), "out").Reason);
    }

    [Fact]
    public void The_parser_gives_the_status_and_every_value_of_a_long_line()
    {
        int[] literals = [.. Enumerable.Range(1, 30_000).Select(variable => variable % 3 == 0 ? variable : -variable)];
        var output = SolverOutput.Read(Utf8($"s SATISFIABLE\nv {string.Join(' ', literals)} 0\n"), "out");
        Assert.Equal((ClaimedStatus.Satisfiable, true, null), (output.Status, output.HasModel, output.Fault));
        Assert.All(literals, literal => Assert.Equal(literal > 0, output.ValueOf(Math.Abs(literal))));
        Assert.Null(output.ValueOf(30_001));
    }
}
