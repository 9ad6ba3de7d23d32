using System.CommandLine;
using ActorSat.Cli.Printing;

namespace ActorSat.Cli.Options;

/// <summary>Other solvers' options: those of Kissat and Gimsatul are taken, and the rest get a hint.</summary>
internal static class OtherSolvers
{
    /// <summary>The arguments of <paramref name="solve"/>, in its own spellings.</summary>
    public static string[] Translate(string[] arguments, Command solve)
    {
        List<string> translated = [];
        for (int i = 0; i < arguments.Length; i++)
        {
            string word = arguments[i];
            if (word == "--")
                return [.. translated, .. arguments[i..]];
            string? ours = word.StartsWith('-') ? Spelling(word) : word;
            if (ours == word || Path.Exists(word) || (i > 0 && Mistakes.TakesValue(arguments[i - 1], solve)))
                translated.Add(word);
            else if (ours is null)
                Messages.Warning($"{word} tunes another solver, and has no effect here");
            else if (ours.Length > 0 && !translated.Contains(ours))
                translated.Add(ours);
        }
        return [.. translated];
    }

    /// <summary>What does the job of an unknown option, if the command has it.</summary>
    public static string? Hint(string name, Command command)
    {
        (string Option, string Advice) hint = name.TrimStart('-').Replace("-", "").Replace("_", "").ToLowerInvariant() switch
        {
            "t" => ("--time-limit", " S for a time limit, or --workers N for threads"),
            "time" or "cpulim" or "maxtime" or "timeout" or "timelim" or "timelimit" or "tl" or "walltime" or "wctime" =>
                ("--time-limit", " S"),
            "conflicts" or "decisions" or "maxconfl" or "maxconflicts" or "solvelimit" =>
                ("--time-limit", " S, as there is no limit on conflicts or decisions"),
            "c" => ("--workers", " N for threads; there is no limit on conflicts"),
            "threads" or "nthreads" or "maxnbthreads" or "ncores" or "cores" or "cpus" or "jobs" or "j" or "parallelmode" =>
                ("--workers", " N"),
            "memlim" or "maxmemory" or "maxmem" or "memory" or "mem" or "memlimit" or "memout" => ("--memory-limit", " MB"),
            "verb" or "verbosity" or "verbose" or "silent" or "quiet" => ("--quiet", " for no comments, or --stats for more"),
            "maxsol" or "maxsolutions" or "models" or "all" or "allsat" or "enumerate" or "count" => ("--all-models", " [N]"),
            "onlysampling" or "sampling" or "indep" or "projection" => ("--project", " with --all-models"),
            "model" or "nomodel" or "printsol" or "witness" or "nowitness" or "n" =>
                ("--no-model", " to leave out the model, which is otherwise printed"),
            "rndseed" or "random" or "randomseed" or "seed" => ("--seed", " N"),
            "certified" or "certifiedoutput" or "drat" or "drup" or "drupfile" or "dratfile" or "frat" or "prooffile" =>
                ("--proof", " FILE"),
            "vbyte" or "binary" or "binarydrup" or "lrat" => ("--proof-format", ""),
            "pre" or "nopre" or "elim" or "noelim" or "luby" or "noluby" or "polar" or "restart" or "phase" or "phasesaving" =>
                ("--set", " KEY=VALUE for the engine's settings"),
            "strict" => ("--strict", ""),
            _ => ("", ""),
        };
        return command.Options.Any(option => option.Name == hint.Option) ? $"; use {hint.Option}{hint.Advice}" : null;
    }

    /// <summary>Empty for what ActorSat does anyway or what only shapes comments, and null for tuning.</summary>
    private static string? Spelling(string word) => word.Split('=', 2) switch
    {
        ["--time", ..] => "--time-limit" + word["--time".Length..],
        ["--threads", ..] => "--workers" + word["--threads".Length..],
        ["-n" or "--no-witness"] or ["--witness", "0" or "false"] => "--no-model",
        ["-a" or "--ascii" or "--no-binary"] or ["--binary", "0" or "false"] => "--proof-format=text",
        ["--binary"] or ["--binary", "1" or "true"] => "--proof-format=binary",
        ["--quiet", "1"] => "--quiet",
        ["--pedantic" or "--stricter"] or ["--strict", "1"] => "--strict",
        ["-v" or "-s" or "-r" or "-f" or "--resources" or "--partial" or "--default" or "--no-quiet"] or ["--quiet", "0"] => "",
        ["--verbose" or "--statistics" or "--witness" or "--force" or "--relax" or "--relaxed", ..] => "",
        ["--color" or "--colors" or "--colour" or "--colours"] => "",
        ["--no-color" or "--no-colors" or "--no-colour" or "--no-colours"] => "",
        ["--sat" or "--unsat" or "--plain" or "--basic" or "-O" or ['-', 'O', >= '0' and <= '9']] => null,
        _ => word,
    };
}
