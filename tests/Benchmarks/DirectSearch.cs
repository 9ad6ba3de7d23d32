using ActorSat.Csp.Posl;
using ActorSat.Csp.Posl.Problems;
using ActorSat.Solver.Numerics;

namespace ActorSat.Benchmarks;

/// <summary>
/// A search as one would write it without POSL: plain loops that call a sealed cost model, which the compiler can inline.
/// It counts no ticks, cannot pause, and keeps no best configuration.
/// </summary>
internal abstract class DirectSearch(IProblem problem)
{
    public const int Restart = 100_000;

    private long lowest = long.MaxValue;
    private int ties;
    private Move best;

    protected int[] Values { get; } = new int[problem.Size];

    protected Rng Rng { get; } = new(1);

    protected ICostModel Model { get; } = problem.NewCostModel();

    public void Run(long iterations)
    {
        var layout = new Layout(problem, Rng);
        while (iterations > 0)
        {
            layout.FillRandomly(Values);
            long cost = Model.Load(Values);
            for (int step = 0; step < Restart && cost > 0 && iterations > 0; step++, iterations--)
                cost += Step();
        }
    }

    /// <summary>Makes one move, and returns the change of cost.</summary>
    protected abstract long Step();

    /// <summary>Keeps the move with the lowest score, and a random one among equals.</summary>
    protected void Offer(Move move, long score)
    {
        if (score < lowest)
            (best, lowest, ties) = (move, score, 1);
        else if (score == lowest && Rng.Below(++ties) == 0)
            best = move;
    }

    protected Move TakeBest()
    {
        lowest = long.MaxValue;
        return best;
    }

    protected long Make(Move move)
    {
        long delta = Model.Apply(Values, move);
        move.ApplyTo(Values);
        return delta;
    }
}

internal sealed class QueensSearch(IProblem problem) : DirectSearch(problem)
{
    protected override long Step()
    {
        var (model, values) = ((QueensCost)Model, Values);
        for (int column = 0; column < values.Length; column++)
            Offer(new Move(MoveKind.Swap, column, 0), -model.Blame(values, column));
        int culprit = TakeBest().Variable, other = Rng.Below(values.Length);
        for (long left = values.Length, delta = 0; left > 0 && delta >= 0; left--)
        {
            other = other + 1 < values.Length ? other + 1 : 0;
            var swap = new Move(MoveKind.Swap, culprit, other);
            if (other != culprit)
                Offer(swap, delta = model.Delta(values, swap));
        }
        return Make(TakeBest());
    }
}

internal sealed class GolfersSearch(IProblem problem) : DirectSearch(problem)
{
    private readonly int players = problem.Highest, groupSize = problem.GroupSize;

    protected override long Step()
    {
        var (model, values) = ((GolfersCost)Model, Values);
        for (int seat = 0; seat < values.Length; seat++)
            Offer(new Move(MoveKind.Swap, seat, 0), -model.Blame(values, seat));
        int culprit = TakeBest().Variable, week = culprit - culprit % players, group = culprit - culprit % groupSize;
        for (int other = week; other < week + players; other++)
        {
            var swap = new Move(MoveKind.Swap, culprit, other);
            if (other < group || other >= group + groupSize)
                Offer(swap, model.Delta(values, swap));
        }
        return Make(TakeBest());
    }
}

internal sealed class CostasSearch(IProblem problem) : DirectSearch(problem)
{
    protected override long Step()
    {
        var (model, values) = ((CostasCost)Model, Values);
        for (int column = 0; column < values.Length; column++)
            Offer(new Move(MoveKind.Swap, column, 0), -model.Blame(values, column));
        int culprit = TakeBest().Variable;
        for (int other = 0; other < values.Length; other++)
        {
            var swap = new Move(MoveKind.Swap, culprit, other);
            if (other != culprit)
                Offer(swap, model.Delta(values, swap));
        }
        return Make(TakeBest());
    }
}

internal sealed class GolombSearch(IProblem problem) : DirectSearch(problem)
{
    protected override long Step()
    {
        var (model, marks) = ((GolombCost)Model, Values);
        for (int mark = 1; mark < marks.Length - 1; mark++)
        {
            for (int place = marks[mark - 1] + 1; place < marks[mark + 1]; place++)
            {
                var move = new Move(MoveKind.Relocate, mark, place);
                if (place != marks[mark])
                    Offer(move, model.Delta(marks, move));
            }
        }
        return Make(TakeBest());
    }
}

internal sealed class ProbSatSearch(IProblem problem) : DirectSearch(problem)
{
    private readonly double[] weights = [.. Enumerable.Range(0, 64).Select(breaks => Math.Pow(0.9 + breaks, -2.06))];
    private readonly double[] sums = new double[3];

    protected override long Step()
    {
        var model = (CnfCost)Model;
        var clause = model.FalseClause(Rng.Below(model.FalseCount));
        double sum = 0;
        for (int index = 0; index < clause.Length; index++)
            sums[index] = sum += weights[Math.Min(model.Breaks(clause[index] >> 1), weights.Length - 1)];
        double point = Rng.Fraction() * sum;
        int chosen = 0;
        while (sums[chosen] < point)
            chosen++;
        return Make(new Move(MoveKind.Assign, clause[chosen] >> 1, clause[chosen] & 1));
    }
}
