using System.CommandLine;
using ActorSat.Lab.Examples;
using ActorSat.Solver.Files;

namespace ActorSat.Cli;

/// <summary>`actorsat generate`. Only <see cref="Run"/> names a type of the Lab, so that other commands never load it.</summary>
internal sealed class GenerateCommand
{
    private readonly Argument<string> kind = new("KIND")
    {
        Description = """
            factor   find two SIZE-bit factors of a number (satisfiable; 2 to 32)
            miter    two SIZE-bit multipliers differ (unsatisfiable; 2 to 32)
            pigeons  SIZE holes for one pigeon more (unsatisfiable; 1 to 400)
            random   uniform 3-SAT with SIZE variables (3 to 10000000)
            unroll   SIZE steps of a circuit, large and easy (satisfiable; 1 to 120000)
            bmc      an iCNF script with a query for each of SIZE steps (1 to 100000)
            """,
    };

    private readonly Option<int?> size = new("--size") { Description = "The size; each kind has a default.", HelpName = "N" };
    private readonly Option<ulong> seed = new("--seed") { Description = "Picks the formula. [default: 0]", HelpName = "N" };

    private readonly Option<double?> ratio = new("--ratio")
    {
        Description = "Clauses a variable, for random. [default: 4.26]",
        HelpName = "R",
    };

    private readonly Option<string> output = new("--output")
    {
        Description = "Where to write the formula. [default: standard output]",
        HelpName = "FILE",
    };

    public static Command Create()
    {
        var generate = new GenerateCommand();
        var command = new Command("generate", "Write an example formula.")
        {
            generate.kind, generate.size, generate.seed, generate.ratio, generate.output,
        };
        command.SetAction(generate.Run);
        return command;
    }

    private int Run(ParseResult arguments)
    {
        string path = arguments.GetValue(output) ?? "-";
        OutputFile.Check(path, output.Name, []);
        var write = ExampleKind.Writer(
            arguments.GetRequiredValue(kind), arguments.GetValue(size), arguments.GetValue(seed), arguments.GetValue(ratio));
        OutputFile.WriteAtomically(path, write);
        return 0;
    }
}
