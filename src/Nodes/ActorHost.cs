using ActorSat.Nodes.Configuration;
using Akka.Actor;
using Akka.Configuration;
using Akka.Configuration.Hocon;

namespace ActorSat.Nodes;

/// <summary>Starts actor systems that can run jobs. They are local and open no socket.</summary>
internal static class ActorHost
{
    /// <summary>The dispatchers and mailbox that the actors need, and quiet logging.</summary>
    public static Config Defaults => new(new HoconRoot(HoconFiles.BuiltIn("akka.conf").Root));

    /// <summary>Starts a system on a thread of its own, since that takes longer than many formulas do.</summary>
    public static Task<ActorSystem> StartAsync(Configuration.Settings settings) => Task.Factory.StartNew(
        () => Start(settings), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private static ActorSystem Start(Configuration.Settings settings)
    {
        try
        {
            return ActorSystem.Create("actorsat", settings.Akka.WithFallback(Defaults));
        }
        catch (Exception error) when (!settings.Akka.IsEmpty && error is not OutOfMemoryException)
        {
            throw new Solver.UserException($"Akka does not start with the settings under 'akka': {error.GetBaseException().Message}", error);
        }
    }
}
