using ActorSat.Nodes.Configuration;
using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Configuration;
using Akka.Configuration.Hocon;

namespace ActorSat.Nodes.Runtime;

/// <summary>Starts actor systems that can run jobs. Unless told more, they are local and open no socket.</summary>
internal static class ActorHost
{
    private static readonly Lock Equipping = new();

    /// <summary>The dispatchers and mailbox that the actors need, and quiet logging.</summary>
    public static Config Defaults => new(new HoconRoot(HoconFiles.BuiltIn("akka.conf").Root));

    /// <summary>Gives somebody else's system the dispatchers and mailbox that it lacks, and changes nothing else.</summary>
    public static ActorSystem Equip(ActorSystem system)
    {
        lock (Equipping)
        {
            foreach (var (key, value) in Defaults.Root.GetObject().Items)
            {
                if (!system.Settings.Config.HasPath(key))
                    system.Settings.InjectTopLevelFallback(new Config(new HoconRoot(HoconFiles.Wrap(key, value))));
            }
        }
        return system;
    }

    /// <summary>Starts a system on a thread of its own, since that takes longer than many formulas do.</summary>
    public static Task<ActorSystem> StartAsync(Configuration.Settings settings) => Task.Factory.StartNew(
        () => Start(settings, setup: null, $"akka.actor.serializers.json = \"{typeof(LocalSerializer).AssemblyQualifiedName}\""),
        CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>Waits for a system that may still be starting, and then for its end.</summary>
    public static void Stop(Task<ActorSystem>? system)
    {
        if (system is not null && Task.WhenAny(system).Result.IsCompletedSuccessfully)
            system.Result.Terminate().GetAwaiter().GetResult();
    }

    /// <param name="settings">What the user set under <c>akka</c> wins.</param>
    /// <param name="setup">What cannot be said in HOCON, if anything.</param>
    /// <param name="more">Wins over <see cref="Defaults"/>.</param>
    public static ActorSystem Start(Configuration.Settings settings, ActorSystemSetup? setup, Config more)
    {
        try
        {
            var config = settings.Akka.WithFallback(more.WithFallback(Defaults));
            // Given a setup, Akka also looks for an App.config, which loads XML and more, and doubles the time to start.
            return setup is null
                ? ActorSystem.Create(Endpoint.SystemName, config)
                : ActorSystem.Create(Endpoint.SystemName, setup.And(BootstrapSetup.Create().WithConfig(config)));
        }
        catch (Exception error) when (!settings.Akka.IsEmpty && error is not OutOfMemoryException)
        {
            string cause = error.GetBaseException().Message;
            throw new Solver.UserException($"Akka does not start with the settings under 'akka': {cause}", error);
        }
    }
}
