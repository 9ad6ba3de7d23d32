using System.CommandLine;
using ActorSat.Cli.Printing;

namespace ActorSat.Cli.Options;

/// <summary>Options that several commands have.</summary>
internal static class SharedOptions
{
    public const string ReportName = "--report";

    public static Option<string> Report() => Define.Text(
        ReportName, "FILE", "Write charts as one HTML page that opens offline, or their data if the name ends in .json.");

    public static Option<bool> MaxSat() =>
        Define.Switch("--maxsat", "FILE is WCNF. Needed only where neither its name nor its first line shows that.");

    public static Option<bool> Strict() => Define.Switch("--strict", "Treat warnings about the formula as errors.");

    public static Argument<string> JobId() => new("ID") { Description = "What submit has printed." };

    public static void WarnOfUnusedProofFormat(ParseResult parsed, string? proofPath)
    {
        if (proofPath is null && parsed.GetResult("--proof-format") is not null)
            Messages.Warning("no proof is written: --proof-format has no effect without --proof");
    }
}
