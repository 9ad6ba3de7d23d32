namespace ActorSat.Csp.Posl.Problems;

/// <summary>The ticks that each call of a cost model counts for.</summary>
internal readonly record struct Effort(long Load, long Delta, long Apply, long Blame);

/// <summary>A cost model that also answers for many moves or variables at once, where it can share work between them.</summary>
internal abstract class CostModel : ICostModel
{
    public abstract Effort Effort { get; }

    public static CostModel Of(IProblem problem)
    {
        var model = problem.NewCostModel();
        return model as CostModel ?? new UsersModel(model, problem.Size);
    }

    public abstract long Load(ReadOnlySpan<int> values);

    public abstract long Delta(ReadOnlySpan<int> values, Move move);

    public abstract long Apply(ReadOnlySpan<int> values, Move move);

    public abstract long Blame(ReadOnlySpan<int> values, int variable);

    /// <summary>
    /// Fills in the deltas of the moves from <paramref name="first"/> on, and returns how many it has filled in: all, or
    /// with <paramref name="untilGain"/> those up to the first negative one.
    /// </summary>
    public virtual int Deltas(ReadOnlySpan<int> values, Move first, Span<long> deltas, bool untilGain)
    {
        for (int index = 0; index < deltas.Length; index++)
        {
            deltas[index] = Delta(values, new Move(first.Kind, first.Variable, first.Target + index));
            if (untilGain && deltas[index] < 0)
                return index + 1;
        }
        return deltas.Length;
    }

    public virtual void Blames(ReadOnlySpan<int> values, int first, Span<long> blames)
    {
        for (int index = 0; index < blames.Length; index++)
            blames[index] = Blame(values, first + index);
    }

    /// <summary>1 for a count above 0, without a branch: the counts of a search are too random to predict.</summary>
    protected static int Any(int count) => (int)((uint)-count >> 31);

    private sealed class UsersModel(ICostModel model, int size) : CostModel
    {
        public override Effort Effort => new(Load: 4L * size + 4, Delta: 4, Apply: 8, Blame: 1);

        public override long Load(ReadOnlySpan<int> values) => model.Load(values);

        public override long Delta(ReadOnlySpan<int> values, Move move) => model.Delta(values, move);

        public override long Apply(ReadOnlySpan<int> values, Move move) => model.Apply(values, move);

        public override long Blame(ReadOnlySpan<int> values, int variable) => model.Blame(values, variable);
    }
}
