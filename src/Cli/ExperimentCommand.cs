using System.CommandLine;

namespace ActorSat.Cli;

/// <summary><c>actorsat experiment</c>: its options.</summary>
internal static class ExperimentCommand
{
    public static Command Create() => new("experiment", "Run an experiment.");
}
