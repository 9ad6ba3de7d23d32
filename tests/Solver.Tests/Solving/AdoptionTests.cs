using ActorSat.Fuzzer;
using ActorSat.Solver.Core;
using ActorSat.Solver.Sharing;
using ActorSat.Solver.Simplification;

namespace ActorSat.Solver.Tests.Solving;

public sealed class AdoptionTests
{
    [Fact]
    public void A_follower_holds_each_of_the_revisions_binary_clauses_once_and_keeps_its_latest()
    {
        using var follower = new Follower([[1, 2], [-2, 3], [1, 3], [3, 4, 5], [-1, -4, 6], [-5, 6], [-6, 7]]);
        follower.Learn(4, 6);
        follower.Learn(4, 7);
        follower.Learn(2, 5);

        // The leader has eliminated 7, removed the transitive clause, and heard of the first that was learned.
        var clauses = FormulaGenerator.ToFormula([[1, 2], [-2, 3], [3, 4, 5], [-1, -4, 6], [-5, 6], [4, 6]]);
        follower.Adopt(new Revision(clauses, Variables: 6, [0, 1, 2, 3, 4, 5, 6, 0], new Reconstruction(), Hash: 0));

        Assert.Equal([(-5, 6), (-2, 3), (1, 2), (2, 5), (4, 6)], follower.Binaries());
    }

    [Fact]
    public void A_unit_that_the_leader_lacks_goes_through_the_revisions_binary_clauses()
    {
        using var follower = new Follower([[-1, 2, 6], [-1, 2, -6], [-2, 3], [3, 4], [-3, 4, 5]]);
        follower.Learn(1);

        var clauses = FormulaGenerator.ToFormula([[-1, 2], [-2, 3], [3, 4], [-3, 4, 5]]);
        follower.Adopt(new Revision(clauses, Variables: 4, [0, 1, 2, 3, 4, 5, 0], new Reconstruction(), Hash: 0));

        Assert.Equal(2, follower.ActiveVariables);
    }

    private sealed class Follower : WorkerEngine
    {
        public Follower(int[][] clauses)
            : base(FormulaGenerator.ToFormula(clauses), new EngineOptions { Lucky = false }, logProof: false) => Finish();

        public void Learn(params int[] clause)
        {
            Imports.Import(new SharedClause(clause, 1), 1);
            Search.Importer.Import();
        }

        public void Adopt(Revision revision)
        {
            Revisions.Offer(revision);
            Routines.Start(Pending()!);
            Finish();
        }

        public IEnumerable<(int, int)> Binaries() => Enumerable.Range(0, 2 * State.Variables.Count)
            .SelectMany(literal => State.Watches.BinariesOf(literal).ToArray()
                .Select(watch => (First: State.Names.Outside(literal), Second: State.Names.Outside(watch.Blocker))))
            .Where(pair => pair.First < pair.Second).Order();

        private void Finish()
        {
            while (Busy)
                Routines.Resume();
        }
    }
}
