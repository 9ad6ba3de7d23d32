using System.CommandLine;
using ActorSat.Cli.Options;
using ActorSat.Cli.Running;

namespace ActorSat.Cli.Commands;

/// <summary><c>actorsat posl</c>: its options.</summary>
internal static class PoslCommand
{
    public static Command Create()
    {
        var program = new Argument<string>("PROGRAM") { Description = "A POSL program, or - for standard input." };
        var problem = Define.Text("--problem", "PROBLEM",
            "queens:N, costas:N, golomb:MARKS-LENGTH, golfers:GROUPS-PLAYERS-WEEKS, or a formula in DIMACS.", required: true);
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
