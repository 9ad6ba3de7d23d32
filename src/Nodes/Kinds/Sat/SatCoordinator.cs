using ActorSat.Nodes.Runtime;
using ActorSat.Protocol;
using ActorSat.Solver.Checking;
using ActorSat.Solver.Formulas;
using ActorSat.Solver.Sharing;
using ActorSat.Solver.Simplification;
using Akka.Actor;

namespace ActorSat.Nodes.Kinds.Sat;

/// <summary>Checks a SAT job's answers, and keeps its pool: new facts go to all workers, and the whole to a newcomer.</summary>
internal sealed class SatCoordinator(Formula original, SimplifiedFormula simplified, Configuration.Settings settings)
    : IJobCoordinator
{
    public JobProof? Proof { get; init; }

    public Checkpoint? Checkpoint { get; init; }

    public ClausePool Pool { get; } = new(settings.PoolLiterals);

    public long RelayedLiterals { get; private set; }

    public Props? ProofWriter => Proof is { } proof ? PropsFactory.Of(() => new ProofWriterActor(proof)) : null;

    public bool AcceptsRefutation => Proof?.Writer.Complete ?? true;

    public bool[]? Verify(WorkerResult claim)
    {
        // A specialist reads the original formula.
        bool[]? model = claim.Specialist is not null ? claim.Model
            : claim.Model?.Length == simplified.Formula.VariableCount + 1 ? simplified.Map.Lift(claim.Model) : null;
        return model is not null && ModelChecker.Check(original, model).Verified ? model : null;
    }

    public void Welcome(IReadOnlyList<Peer> newcomers, Broadcaster broadcaster) => Send(newcomers, Pool.Contents(), broadcaster);

    public void Hear(Progress progress, Broadcaster broadcaster)
    {
        SharedClause[] facts = [.. progress.Clauses.Where(clause => Pool.Add(clause) && clause.IsFact)];
        if (facts.Length > 0 && settings.Sharing.Enabled)
            Send([.. broadcaster.Recipients.Where(worker => worker.Id != progress.Statistics.Worker.Id)], facts, broadcaster);
    }

    public void Save() => Checkpoint?.SaveInBackground(Pool.Contents());

    private void Send(IReadOnlyList<Peer> workers, SharedClause[] clauses, Broadcaster broadcaster)
    {
        RelayedLiterals += workers.Count * clauses.Sum(clause => (long)clause.Size);
        if (clauses.Length > 0)
            broadcaster.Send(workers, new ClauseBroadcast(clauses));
    }
}
