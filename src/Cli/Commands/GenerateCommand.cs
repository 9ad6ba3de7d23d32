using System.CommandLine;
using ActorSat.Cli.Options;
using ActorSat.Cli.Running;
using ActorSat.Lab.Examples;

namespace ActorSat.Cli.Commands;

/// <summary><c>actorsat generate</c>.</summary>
internal sealed class GenerateCommand
{
    private readonly Argument<string> kind = new("KIND")
    {
        Description = """
            factor      find two SIZE-bit factors of a number (satisfiable; 2 to 32)
            semiprimes  factor SIZE numbers of about 34 bits at once (satisfiable; 1 to 1000)
            miter       two SIZE-bit multipliers differ (unsatisfiable; 2 to 32)
            pigeons     SIZE holes for one pigeon more (unsatisfiable; 1 to 400)
            random      uniform 3-SAT with SIZE variables (3 to 10000000)
            unroll      SIZE steps of a circuit, large and easy (satisfiable; 1 to 120000)
            bmc         an iCNF script with a query for each of SIZE steps (1 to 100000)
            """,
    };

    private readonly Option<int?> size = Define.Whole<int>("--size", "N", "The size; each kind has a default.");
    private readonly Option<ulong?> seed = Define.Whole<ulong>("--seed", "N", "Picks the formula. Default: 0.");

    private readonly Option<double?> ratio = Define.Real("--ratio", "R", "Clauses a variable, for random. Default: 4.26.");

    private readonly Option<string> output =
        Define.Text("--output", "FILE", "Where to write the formula. Default: standard output.");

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
        Paths.CheckMainOutput(output.Name, path, []);
        var write = ExampleKind.Writer(
            arguments.GetRequiredValue(kind), arguments.GetValue(size), arguments.GetValue(seed) ?? 0, arguments.GetValue(ratio));
        return Interruption.AfterWriting(path, write);
    }
}
