using ActorSat.Cli.Printing;
using ActorSat.Nodes.Checkpoints;
using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Jobs;
using ActorSat.Nodes.Links;
using ActorSat.Solver.Files;
using ActorSat.Solver.Formulas;
using ActorSat.Solver.Proofs;

namespace ActorSat.Cli.Running;

/// <summary>Gives a SAT job its site, and the proof and the checkpoint that its options ask for.</summary>
internal sealed class SolveJob(JobRun run)
{
    public string? ProofPath { get; init; }

    public string? CheckpointPath { get; init; }

    public JobResult Run(Formula formula)
    {
        var (settings, site) = (run.Settings, run.Site);
        run.Watch?.Sharing = settings.Sharing;
        var checkpoint = CheckpointPath is null
            ? null
            : new Checkpoint(CheckpointPath, formula, settings.BankLiterals, Messages.Warning);
        using var proof = ProofPath is null
            ? null
            : new DratWriter(OutputFile.Create(ProofPath), settings.ProofFormat == ProofFormat.Text, formula.HighestName);
        var result = new JobRunner(formula, settings, site.System)
        {
            Proof = proof,
            Checkpoint = checkpoint,
            Warn = Messages.Warning,
            Starting = Starting,
            Resuming = clauses => run.Output.Comment($"resuming with {clauses} clauses from the checkpoint"),
            Recruiter = site.OnCluster
                ? (simplified, uplink) => site.Recruiter(run.Name, new FormulaCargo(simplified), uplink)
                : null,
            Waiting = site.Waiting,
            Staffed = site.Staffed,
            Heard = run.Heard,
            Changed = run.Changed,
        }.Run(run.Limits.Token);
        proof?.Flush();
        return result;
    }

    private void Starting(Formula simplified, int workers) => run.Output.Comment(
        $"{simplified.VariableCount} variables and {simplified.ClauseCount} clauses go to {run.Site.Describe(workers)} "
        + $"after {Uptime.Elapsed.TotalSeconds:F2} s");
}
