using ActorSat.Nodes.Runtime;
using ActorSat.Solver.Proofs;
using ActorSat.Solver.Sharing;
using ActorSat.Solver.Splitting;
using Akka.Actor;

namespace ActorSat.Nodes.Kinds.Sat;

/// <summary>Takes the workers' steps. This base writes them at once, which serves a job of one process and one run.</summary>
/// <param name="writer">It has the steps of presolve.</param>
/// <param name="presolved">The names of that engine's variables.</param>
internal class JobProof(DratWriter writer, ProofNames presolved)
{
    public virtual Props WriterActor => PropsFactory.Of(() => new ProofWriterActor(writer, presolved));

    public virtual bool AcceptsRefutation => writer.Complete;

    /// <summary>Whether the job's own steps are safe only once they are acknowledged, as it may outlive this process.</summary>
    public virtual bool AwaitsCopy => false;

    protected DratWriter Writer => writer;

    protected ProofNames Names => presolved;

    /// <summary>The hashes of the clauses that refuted cubes stand for.</summary>
    public static IEnumerable<ulong> RefutationsIn(IEnumerable<CubeOutcome> outcomes) =>
        outcomes.Where(cube => cube.Split == 0).Select(cube => new SharedClause(CubeTree.Negated(cube.Core), 0).Hash);
}
