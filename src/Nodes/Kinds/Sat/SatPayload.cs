using ActorSat.Nodes.Runtime;
using ActorSat.Protocol;
using ActorSat.Protocol.Wire;
using ActorSat.Solver.Formulas;
using Google.Protobuf;

namespace ActorSat.Nodes.Kinds.Sat;

/// <summary>A formula in CNF.</summary>
internal sealed class SatPayload(Formula formula) : JobPayload
{
    public const string KindName = "sat";

    /// <summary>The user's cubes, which are searched first. Only the job's own process needs them.</summary>
    public int[][] Cubes { get; init; } = [];

    /// <summary>The <see cref="ProofInParts.Key"/> if the workers are to write a proof, or 0.</summary>
    public ulong ProofKey { get; init; }

    public override string Kind => KindName;

    public override string Size => $"{formula.ClauseCount} clauses";

    public override int ModelSize => formula.VariableCount;

    public override int SharedVariables => formula.VariableCount;

    public override bool WorkersCanWait => true;

    public static PayloadReader Reader(JobOffer offer)
    {
        var codec = new FormulaCodec(offer);
        return piece => codec.Add(FormulaPiece.Parser.ParseFrom(piece)) is { } whole ? new SatPayload(whole) : null;
    }

    public override JobResult Solve(JobRunner runner) => new SatJob(formula, Cubes, runner).Solve();

    public override WorkerFactory Workers(Configuration.Settings settings) => new SatWorkerFactory(formula, settings).Worker;

    public override JobOffer NewOffer() => new(FormulaCodec.Offer(formula)) { ProofFormula = ProofKey };

    public override IEnumerable<IMessage> Pieces() => FormulaCodec.Pieces(formula);

    public override bool Admits(object message) =>
        message is PullClauses or ClauseBatch or BestPhases or ClauseBroadcast or WorkerResult
            or SearchCube or DropCubes or CubeReport or ReportAck;
}
