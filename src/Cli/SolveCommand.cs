using System.CommandLine;
using ActorSat.Nodes.Configuration;

namespace ActorSat.Cli;

/// <summary><c>actorsat solve</c>: its options.</summary>
internal static class SolveCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("FILE")
        {
            Description = "The formula in DIMACS or an iCNF script, plain or compressed, or - for standard input.",
        };
        var proof = new Option<string>("--proof") { Description = "Write a DRAT proof of unsatisfiability.", HelpName = "FILE" };
        var stats = new Option<string>("--stats") { Description = "Write statistics as JSON.", HelpName = "FILE" };
        var checkpoint = new Option<string>("--checkpoint")
        {
            Description = "Save the units and best clauses here, and resume from them if the file exists.",
            HelpName = "FILE",
        };
        var faults = new Option<string>("--faults") { Description = "Inject the faults of a HOCON plan.", HelpName = "FILE" };
        var portfolio = new Option<string>("--portfolio")
        {
            Description = "Give the workers their configurations by a plan from 'actorsat portfolio'.",
            HelpName = "FILE",
        };
        var noModel = new Option<bool>("--no-model") { Description = "Print no 'v' lines. The model is checked all the same." };
        var quiet = new Option<bool>("--quiet", "-q") { Description = "Print no 'c' lines." };
        var strict = new Option<bool>("--strict") { Description = "Treat warnings about the formula as errors." };
        var allModels = new AllModelsOption();
        var command = new Command(
            "solve", "Solve a formula. Exits with 10 if it is satisfiable, 20 if not, 0 if unknown, 1 on an error.")
        {
            file, proof, stats, checkpoint, faults, portfolio, noModel, quiet, strict, allModels.Option,
        };

        var settings = new SettingOptions(command);
        settings.AddValue("--workers", "N", "workers",
            "Workers in this process. Default: one for each core, as far as memory allows. With a cluster, 0 is none.");
        settings.AddValue("--time-limit", "S", "time-limit", "Give up after so many seconds.");
        settings.AddValue("--memory-limit", "MB", "memory-limit", "Shed workers near so many megabytes, and give up beyond.");
        settings.AddValue("--seed", "N", "seed", "The seed of every random choice. Default: 0.");
        settings.AddValue("--sharing", "POLICY", "sharing.policy",
            "Whom workers pull clauses from: auto (the default), none, all, random, bess, gossip or sync.");
        settings.AddValue("--proof-format", "binary|text", "proof-format", "Default: binary.");
        settings.AddSwitch("--deterministic", "clock.enabled",
            "Run on simulated time: equal seed and workers give an equal run.");
        settings.AddNetwork(listens: true);

        Settings Read(ParseResult parsed) =>
            parsed.GetValue(portfolio) is { } plan ? PlannedSettings.With(settings.Read(parsed), plan) : settings.Read(parsed);

        command.SetAction(parsed => new SolveRun(parsed.GetRequiredValue(file), Read(parsed))
        {
            ProofPath = parsed.GetValue(proof),
            StatsPath = parsed.GetValue(stats),
            CheckpointPath = parsed.GetValue(checkpoint),
            FaultsPath = parsed.GetValue(faults),
            OtherInputs = [.. settings.Files(parsed), parsed.GetValue(portfolio) ?? ""],
            PrintModel = !parsed.GetValue(noModel),
            MostModels = allModels.Read(parsed),
            Quiet = parsed.GetValue(quiet),
            Strict = parsed.GetValue(strict),
        }.Run());
        return command;
    }
}
