using ActorSat.Fuzzer;
using ActorSat.Solver.Splitting;

namespace ActorSat.Solver.Tests.Solving;

public sealed class SplittingTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void With_late_orders_crashes_and_simplification_every_answer_and_proof_step_is_right(int workers)
    {
        var outcomes = Enumerable.Range(0, 600).Select(seed =>
            new Scenario(seed, Techniques.All, workers) { Splits = true }.Run(FormulaGenerator.Generate(seed, 120))).ToList();

        Assert.All(outcomes, outcome => Assert.Null(outcome.Fault));
        var counters = outcomes.SelectMany(outcome => outcome.Counters).ToList();
        Assert.InRange(counters.Sum(each => each.CubesRefuted), 200, long.MaxValue);
        Assert.InRange(counters.Sum(each => each.ChbTicks), 1, long.MaxValue);
    }

    [Fact]
    public void Two_refuted_halves_resolve_and_a_core_without_the_last_literal_closes_both()
    {
        var tree = new CubeTree([[]]);
        tree.Split(tree.Roots[0], 1);
        tree.Split(CubeTree.Descend(tree.Roots[0], [1]), 2);
        tree.Split(CubeTree.Descend(tree.Roots[0], [-1]), 3);
        void Close(int[] cube, params int[] core) => tree.Close(CubeTree.Descend(tree.Roots[0], cube), core);

        Close([1, 2], 2);
        Assert.Equal((0.25, 0), (tree.ClosedShare, tree.Resolvents.Count));
        Close([1, -2], 1, -2);
        Assert.Equal([[1]], tree.Cores);
        Assert.False(tree.Refuted);
        Close([-1, 3], -1);

        Assert.True(tree.Refuted);
        Assert.Equal([[-1], []], tree.Resolvents);
    }

    [Fact]
    public void The_users_cubes_refute_nothing_beyond_themselves()
    {
        var tree = new CubeTree([[1, 2], [1, -2]]);
        Array.ForEach(tree.Roots, root => tree.Close(root, root.Literals));
        Assert.Equal((true, false), (tree.AllClosed, tree.Refuted));
    }

    [Fact]
    public void An_idle_worker_gets_the_largest_half_that_nobody_has_begun_and_a_dead_workers_cubes_go_out_again()
    {
        var dealer = new CubeDealer([[]]);
        var first = dealer.Deal(0, 2, 100)!;
        Assert.Null(dealer.Deal(1, 2, 100));
        dealer.Note(0, new CubeOutcome(first.Lease, [], 1, 5, []));
        dealer.Note(0, new CubeOutcome(first.Lease, [5], 1, 6, []));

        Assert.Equal([-5], dealer.Deal(1, 2, 100)!.Literals);
        Assert.Equal((0, -5), (Assert.Single(dealer.Drops).Worker, Assert.Single(dealer.Drops[0].Prefix)));
        dealer.Reclaim(0);
        Assert.Equal([[5, -6], [5, 6]], [dealer.Deal(0, 2, 100)!.Literals, dealer.Deal(2, 2, 100)!.Literals]);
    }

    [Fact]
    public void A_report_under_an_old_lease_or_with_a_core_outside_its_cube_closes_nothing()
    {
        var dealer = new CubeDealer([[1]]);
        int old = dealer.Deal(0, 1, 100)!.Lease;
        dealer.Recall(0);
        int lease = dealer.Deal(0, 1, 100)!.Lease;

        Assert.Null(dealer.Note(0, new CubeOutcome(old, [1], 1, 0, [1])));
        Assert.Null(dealer.Note(0, new CubeOutcome(lease, [1, 2], 1, 0, [1, 2])));
        Assert.NotNull(dealer.Note(0, new CubeOutcome(lease, [1, 2], 1, 0, [1])));
    }

    [Fact]
    public void The_estimate_doubles_with_each_depth_at_which_all_cubes_split()
    {
        var estimate = new WorkEstimate();
        estimate.Note(0, 10, split: true);
        estimate.Note(1, 10, split: true);
        estimate.Note(2, 30, split: false);
        Assert.Equal([30, 70, 150], [estimate.TicksFor([2], 0, 0), estimate.TicksFor([1], 0, 0), estimate.TicksFor([], 1, 0)]);
        // With 8 in 9 closed for 50 ticks, the rest would take 6.25. That is a 24th, whose cube root counts.
        Assert.Equal(150 / Math.Cbrt(24), estimate.TicksFor([], 1, 8.0 / 9), precision: 3);
    }

    [Theory]
    [InlineData(2400, 2400)]
    [InlineData(3200, 4000)]
    public void An_estimate_is_raised_by_as_much_as_the_one_at_half_of_the_ticks_has_proved_low(double left, double corrected)
    {
        var estimate = new WorkEstimate();
        for (int cube = 0; cube < 80; cube++)
            estimate.Note(7, 10, split: false);
        Assert.Equal(3200, estimate.Corrected(3200));

        estimate.Note(7, 800, split: false);

        Assert.Equal(corrected, estimate.Corrected(left));
    }

    [Theory]
    [InlineData(1e9, 0, SplitShare.Most)]
    [InlineData(1e12, 1_000_000_000, SplitShare.Least)]
    [InlineData(64e9, 5_000_000_000, 0.5)]
    [InlineData(1e11, 100_000_000_000, SplitShare.Most)]
    public void Cubes_get_the_workers_once_they_would_finish_soon(double ticksLeft, long elapsed, double share) =>
        Assert.Equal(share, SplitShare.Of(ticksLeft, ticksLeft, 64, elapsed));
}
