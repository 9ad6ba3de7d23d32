using ActorSat.Nodes.Kinds.Sat;
using ActorSat.Nodes.Runtime;
using ActorSat.Solver;
using ActorSat.Solver.Checking;
using ActorSat.Solver.Formulas;
using ActorSat.Solver.Numerics;

namespace ActorSat.Nodes.Tests.Jobs;

/// <summary>Whole jobs in which the first simplification leaves much for the workers.</summary>
public sealed class SharedSimplificationTests : JobTestKit
{
    private static readonly string[] Late =
        ["clock.enabled=on", "specialists.enabled=off", "engine.first-conflicts=0", "engine.eliminate-bound=4"];

    [Fact]
    public void One_worker_simplifies_for_those_that_would_eliminate_and_the_proof_holds()
    {
        var workers = Refute("workers=4").Workers;

        // The third of the line-up keeps its variables.
        Assert.Equal([true, true, false, true], workers.Select(worker => worker.Sum(each => each.Counters.Revisions) > 0));
        Assert.Equal([true, false, false, false], workers.Select(worker => worker.Sum(each => each.Counters.Eliminated) > 0));
    }

    [Fact]
    public void Each_node_has_its_own_and_no_revision_crosses_the_network()
    {
        var workers = Refute("workers=4", "network.node-workers=2", "line-up=[eliminator]").Workers;

        Assert.Equal([true, false, true, false], workers.Select(worker => worker.Sum(each => each.Counters.Eliminated) > 0));
    }

    [Fact]
    public void Switched_off_each_worker_simplifies_for_itself()
    {
        var result = Refute("workers=2", "engine.share-simplification=off", "line-up=[eliminator]");

        Assert.Equal(0, result.Sum(each => each.Counters.Revisions));
        Assert.All(result.Workers, worker => Assert.True(worker.Sum(each => each.Counters.Eliminated) > 0));
    }

    /// <summary>Adds variables of two and three clauses, which elimination removes only once it may add a clause.</summary>
    private static Formula WithExtraVariables(List<int[]> clauses)
    {
        var builder = new FormulaBuilder();
        var random = new Rng(1);
        int Any() => (1 + random.Below(190)) * (random.Coin() ? 1 : -1);
        clauses.ForEach(clause => builder.Add(clause));
        for (int extra = 191; extra < 300; extra++)
        {
            for (int side = 0; side < 5; side++)
                builder.Add(side < 2 ? extra : -extra, Any(), Any(), Any());
        }
        return builder.Build();
    }

    private JobResult Refute(params string[] settings)
    {
        var formula = WithExtraVariables(RandomRefutable(190));
        using var proof = new MemoryStream();
        var result = Solve(new SatPayload(formula), [.. Late, .. settings], proof);
        Assert.Equal(Answer.Unsatisfiable, result.Answer);
        Assert.Empty(Warnings);
        proof.Position = 0;
        var verdict = ProofChecker.CheckEveryStep(formula, proof, "proof", requireRefutation: true);
        Assert.True(verdict.Verified, verdict.Reason);
        return result;
    }
}
