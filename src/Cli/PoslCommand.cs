using System.CommandLine;

namespace ActorSat.Cli;

/// <summary><c>actorsat posl</c>: its options.</summary>
internal static class PoslCommand
{
    public static Command Create()
    {
        var program = new Argument<string>("PROGRAM") { Description = "A POSL program, or - for standard input." };
        var problem = new Option<string>("--problem")
        {
            Description = "queens:N, costas:N, golomb:ORDER-LENGTH, golfers:GROUPS-PLAYERS-WEEKS, or a formula in DIMACS.",
            HelpName = "PROBLEM",
            Required = true,
        };
        var command = new Command(
            "posl", "Run a program of cooperating local searches. Exits with 10 if it finds a solution, 0 if not, 1 on an error.")
        {
            program, problem,
        };
        var job = new JobOptions(command, "");
        command.SetAction(parsed =>
        {
            var (path, wanted) = (parsed.GetRequiredValue(program), parsed.GetRequiredValue(problem));
            return new PoslRun(path, wanted, job.Read(parsed, path, wanted)).Run();
        });
        return command;
    }
}
