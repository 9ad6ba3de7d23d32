namespace ActorSat.Solver.Checking;

/// <summary>All that unit propagation changes, and so each thread of the checker needs for itself.</summary>
internal sealed class CheckerState : IDisposable
{
    public CheckerState() : this(new ProofClauses(), new ProofTrail(), null) { }

    private CheckerState(ProofClauses clauses, ProofTrail trail, CoreFirstPropagator? watches) =>
        (Clauses, Trail, Propagator) = (clauses, trail, watches?.Copy(clauses, trail) ?? new CoreFirstPropagator(clauses, trail));

    public ProofClauses Clauses { get; }

    public ProofTrail Trail { get; }

    public CoreFirstPropagator Propagator { get; }

    public CheckerState Copy() => new(Clauses.Copy(), Trail.Copy(), Propagator);

    public void Dispose()
    {
        Propagator.Dispose();
        Trail.Dispose();
        Clauses.Dispose();
    }
}
