using ActorSat.Nodes;
using ActorSat.Nodes.Checkpoints;
using ActorSat.Nodes.Clustering;
using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Faults;
using ActorSat.Nodes.Jobs;
using ActorSat.Solver;
using ActorSat.Solver.Files;
using ActorSat.Solver.Formulas;
using ActorSat.Solver.Proofs;

namespace ActorSat.Cli;

/// <summary>
/// Gives a job what its options ask for: a proof, a checkpoint, a cluster, a fault plan. Each is in a method of its own,
/// so that a run without them loads none of their assemblies.
/// </summary>
internal sealed class SolveJob(string path, Settings settings, Action<string> comment) : IDisposable
{
    private FaultDirector? faults;
    private ClusterClient? client;
    private string waitingFor = "";

    public string? ProofPath { get; init; }

    public string? CheckpointPath { get; init; }

    public string? FaultsPath { get; init; }

    /// <summary>Comes before the formula is read, so that mistakes show at once and nodes are found meanwhile.</summary>
    public void Open()
    {
        if (CheckpointPath is not null && ProofPath is not null && Path.Exists(CheckpointPath))
        {
            throw new UserException($"cannot resume from {CheckpointPath} with --proof, as the proof would lack how its clauses "
                + "were derived; leave out one of the two, or remove the checkpoint to start afresh");
        }
        if (settings.Cluster is { Networked: true } || FaultsPath is not null)
            Connect();
    }

    public JobResult Run(Formula formula, CancellationToken cancellation)
    {
        var checkpoint = CheckpointPath is null
            ? null
            : new Checkpoint(CheckpointPath, formula, settings.BankLiterals, Messages.Warning);
        using var proof = ProofPath is null
            ? null
            : new DratWriter(OutputFile.Create(ProofPath), settings.ProofFormat == ProofFormat.Text, formula.HighestName);
        var result = new JobRunner(formula, settings, () => client?.System ?? ActorHost.StartAsync(settings))
        {
            Proof = proof,
            Checkpoint = checkpoint,
            Warn = Messages.Warning,
            Starting = Starting,
            Resuming = clauses => comment($"resuming with {clauses} clauses from the checkpoint"),
            Recruiter = client is null ? null :
                (simplified, uplink) => client.Recruiter(Path.GetFileName(path), simplified, uplink),
            Waiting = () => Messages.Notice($"waiting for workers: {waitingFor}"),
            Staffed = (job, roster) => faults?.Staffed(job, roster),
        }.Run(cancellation);
        proof?.Flush();
        return result;
    }

    public void Dispose()
    {
        faults?.Dispose();
        client?.Dispose();
    }

    private void Connect()
    {
        if (settings.Clock.Enabled)
            throw new UserException("--deterministic runs on simulated time, so it cannot go with --listen, --join or --faults");
        ClusterHost.StopThreadsSpinning();
        if (FaultsPath is not null)
            faults = new FaultDirector(FaultPlanReader.Read(FaultsPath), settings.Seed, comment, Messages.Warning);
        var cluster = SettingsReader.ClusterOf(settings);
        cluster = faults?.Arrange(cluster) ?? cluster;
        if (!cluster.Networked)
            return;
        client = new ClusterClient(settings, cluster, Messages.Warning);
        if (cluster.Listen is not null)
            comment($"listening on {client.Switchboard.Self}");
        waitingFor = cluster.Listen is null
            ? $"no node through {string.Join(", ", cluster.Join)} has answered with a core to spare"
            : $"start a node with --join {client.Switchboard.Self}";
        faults?.Attach(cluster, client.Switchboard);
    }

    private void Starting(Formula simplified, int workers) => comment(
        $"{simplified.VariableCount} variables and {simplified.ClauseCount} clauses go to {workers} "
        + $"{(workers == 1 ? "worker" : "workers")}{(client is null ? "" : " here and to the cluster")} "
        + $"after {Uptime.Elapsed.TotalSeconds:F2} s");
}
