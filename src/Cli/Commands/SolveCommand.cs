using System.CommandLine;
using ActorSat.Cli.Options;
using ActorSat.Cli.Printing;
using ActorSat.Cli.Running;
using ActorSat.Solver;
using ActorSat.Solver.IO;

namespace ActorSat.Cli.Commands;

/// <summary><c>actorsat solve</c>: its options.</summary>
internal static class SolveCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("FILE")
        {
            Description = "The formula in DIMACS or an iCNF script, plain or compressed. With - or none, standard input.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var proof = new ProofOption("Write a proof of unsatisfiability, compressed if the name ends in .gz, .bz2 or .zst.");
        var checkpoint =
            Define.Text("--checkpoint", "FILE", "Save the units and best clauses here, and resume from them if the file exists.");
        var portfolio =
            Define.Text("--portfolio", "FILE", "Give the workers their configurations by a plan from 'actorsat portfolio'.");
        var strict = SharedOptions.Strict();
        var allModels = new AllModelsOption();
        var project = Define.Switch("--project", "With --all-models, tell models apart only by 'c ind' or 'c p show' variables.");
        var cubes = Define.Switch("--cubes", "FILE is iCNF, and its 'a' lines are cubes: search them first, for one answer.");
        var command = new Command(
            "solve", "Solve a formula. Exits with 10 if it is satisfiable, 20 if not, 0 if unknown, 1 on an error.")
        {
            file, proof.Argument, proof.Option, checkpoint, portfolio, strict, allModels.Option, project, cubes,
        };

        var job = new JobOptions(command, ", as far as memory allows");
        job.Settings.AddSearch();
        job.Settings.AddProofs();
        job.Settings.AddSwitch("--profile", "engine.profile", "Print where the time and the ticks went.");

        string Input(ParseResult parsed) => parsed.GetValue(file) ?? (Console.IsInputRedirected
            ? InputFile.StandardInput
            : throw new UserException("solve needs FILE, or a formula piped in; see 'actorsat solve --help'"));

        RunOptions Read(ParseResult parsed)
        {
            string? plan = parsed.GetValue(portfolio);
            var options = job.Read(parsed, Input(parsed), plan);
            SharedOptions.WarnOfUnusedProofFormat(parsed, proof.Read(parsed));
            if (allModels.Read(parsed) is null && parsed.GetValue(project))
                Messages.Warning("--project has no effect without --all-models");
            return plan is null ? options : options with { Settings = PlannedSettings.With(options.Settings, plan) };
        }

        command.SetAction(parsed => new SatRun(Input(parsed), Read(parsed))
        {
            ProofPath = proof.ReadOutput(parsed),
            CheckpointPath = parsed.GetValue(checkpoint),
            MostModels = allModels.Read(parsed),
            Project = parsed.GetValue(project),
            Cubes = parsed.GetValue(cubes),
            Strict = parsed.GetValue(strict),
        }.Run());
        return command;
    }
}
