using System.CommandLine;

namespace ActorSat.Cli;

/// <summary><c>actorsat simplify</c>: its options.</summary>
internal static class SimplifyCommand
{
    public static Command Create() => new("simplify", "Simplify a formula.");
}
