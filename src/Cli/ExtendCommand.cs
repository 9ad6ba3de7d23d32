using System.CommandLine;

namespace ActorSat.Cli;

/// <summary><c>actorsat extend</c>: its options.</summary>
internal static class ExtendCommand
{
    public static Command Create() => new("extend", "Turn a model of a simplified formula into one of the original.");
}
