using ActorSat.Solver.Formulas;
using ActorSat.Solver.Incremental;

namespace ActorSat.Protocol.Wire;

/// <summary>The updates, calls and answers of an incremental job on the wire.</summary>
/// <param name="clauses">Knows the highest variable that the job may come to have.</param>
internal sealed class CallCodec(ClauseCodec clauses)
{
    public static WireUpdate Encode(ClauseUpdate update) =>
        new() { Index = update.Index, Variables = update.Variables, Clauses = { update.Clauses } };

    public static WireCall Encode(SolveCall call) => new()
    {
        Number = call.Number,
        Updates = call.Updates,
        Over = call.Assumptions is null,
        Literals = { call.Assumptions ?? [] },
    };

    public static WireAnswer Encode(CallAnswer report) => new()
    {
        Worker = StatisticsCodec.Encode(report.Worker),
        Call = report.Call,
        Model = ClauseCodec.Encode(report.Answer.Model ?? []),
        Failed = { report.Answer.Failed },
    };

    public static ClauseUpdate Decode(WireUpdate wire)
    {
        int[] words = [.. wire.Clauses];
        BadMessageException.Unless(
            wire.Variables is >= 0 and <= Formula.MaxVariable && words is [] or [.., 0]
                && !words.ContainsAnyExceptInRange(-wire.Variables, wire.Variables),
            "an update of the clauses is not valid");
        return new ClauseUpdate(wire.Index, wire.Variables, words);
    }

    public SolveCall Decode(WireCall wire) =>
        new(wire.Number, wire.Updates, wire.Over ? null : clauses.Checked([.. wire.Literals]));

    public CallAnswer Decode(WireAnswer wire)
    {
        BadMessageException.Unless(wire.Model.Length <= Formula.MaxVariable / 8 + 1, "a model has the wrong length");
        bool[]? model = wire.Model.IsEmpty ? null : new ClauseCodec(8 * wire.Model.Length - 1).DecodeModel(wire.Model);
        return new CallAnswer(
            StatisticsCodec.Decode(wire.Worker), wire.Call, new HelpersAnswer(model, clauses.Checked([.. wire.Failed])));
    }
}
