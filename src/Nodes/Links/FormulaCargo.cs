using ActorSat.Nodes.Workers;
using ActorSat.Protocol;
using ActorSat.Protocol.Wire;
using ActorSat.Solver.Formulas;

namespace ActorSat.Nodes.Links;

/// <summary>A SAT job's simplified formula.</summary>
internal sealed class FormulaCargo(Formula formula) : Cargo(formula.VariableCount)
{
    public override string Size => $"{formula.ClauseCount} clauses";

    public override int ModelSize => formula.VariableCount;

    public override JobOffer NewOffer() =>
        new() { Variables = formula.VariableCount, Clauses = formula.ClauseCount, Literals = formula.LiteralCount };

    public override IEnumerable<Note> Notes() => FormulaCodec.Pieces(formula).Select(piece => new Note { Formula = piece });

    public override WorkerFactory Workers(Configuration.Settings settings) => new WorkerSetup(formula, settings, null).Worker;

    protected override bool Admits(object message) =>
        message is PullClauses or ClauseBatch or BestPhases or Lessons or WorkerResult;
}
