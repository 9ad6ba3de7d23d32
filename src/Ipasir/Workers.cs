using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Kinds.Incremental;
using ActorSat.Nodes.Runtime;
using ActorSat.Solver;

namespace ActorSat.Ipasir;

/// <summary>Gives each solver the workers that the environment asks for. By default it has one, and starts no thread.</summary>
internal static class Workers
{
    private const string Variable = "ACTORSAT_WORKERS";

    public static SatSolver NewSolver()
    {
        if (Environment.GetEnvironmentVariable(Variable) is not { Length: > 0 } wanted)
            return new SatSolver();
        var settings = SettingsReader.Read([HoconFiles.Assignment($"workers={wanted}", Variable)]);
        var host = new LocalHost(settings);
        var observer = new WarningObserver(warning => Console.Error.WriteLine($"actorsat: warning: {warning}"));
        var solver = new SatSolver();
        if (IncrementalJob.IsWanted(settings, host))
            solver.Search.Helpers = new IncrementalJob("ipasir", settings, host, observer) { Release = host.Stop };
        return solver;
    }
}
