using ActorSat.Fuzzer;
using ActorSat.Nodes.Cluster.Node;
using ActorSat.Nodes.Cluster.Proofs;
using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Tests.Jobs;
using ActorSat.Solver;

namespace ActorSat.Nodes.Tests.Cluster;

/// <summary>Proofs of jobs on real nodes in this process.</summary>
public sealed class ClusterProofTests : NodeTestKit
{
    private static readonly string[] Sharing = [WorkersOnly, "checkpoint-interval=200ms", "bank.glue=200", "split.mode=on"];
    private static readonly string[] Hasty = ["cluster.silence-limit=2s", "cluster.remove-after=1s"];

    private readonly SatFormula formula = new();

    public ClusterProofTests() => JobTestKit.RandomRefutable(variables: 260).ForEach(clause => formula.AddClause(clause));

    [Fact]
    public async Task A_proof_outlives_both_nodes_that_began_it_and_the_one_that_finished_it()
    {
        var (first, second) = await TwoNodesAsync(Hasty);
        string id = await SubmitAsync(first, ProofFormat.Lrat);
        var (supervisor, other) = await RolesAsync(first, second);
        await UntilAsync(other, health => Conflicts(health, id) > 1000);

        Kill(supervisor);
        var third = Start(1, [$"cluster.join={other.Address}", .. Hasty]);
        await ClusterJobs.WaitAsync(id, other.Options, Patience.Token);
        await UntilAsync(third, health => health.Table.Jobs.Values.Any(job => health.Status.StoredBytes >= job.Proof?.Bytes));
        Kill(other);

        Assert.StartsWith("the LRAT proof refutes", await FetchAndCheckAsync(id, third), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_proof_outlives_a_restart_and_what_is_lost_is_derived_again(bool lost)
    {
        string[] settings = [$"cluster.data={Folder.FullName}", .. Hasty];
        var node = Start(1, settings);
        string id = await SubmitAsync(node, ProofFormat.Binary);
        await UntilAsync(node, _ => Folder.GetFiles("*.pool.store") is [{ Length: > 1000 }]);

        Kill(node);
        if (lost)
            Directory.Delete(Path.Join(Folder.FullName, "proofs"), recursive: true);
        node = Start(1, settings);

        Assert.Matches("resumes with [1-9]", await node.SaysAsync("resumes with"));
        await node.SaysAsync("is over");
        string next = await node.SaysAsync("job library");
        Assert.Contains(lost ? "every copy of a part of the proof is lost" : "has ended", next, StringComparison.Ordinal);
        Assert.StartsWith("the proof refutes", await FetchAndCheckAsync(id, node), StringComparison.Ordinal);
        await UntilAsync(node, _ => Folder.GetFiles("*.part", SearchOption.AllDirectories).Length == 1);
    }

    [Fact]
    public async Task A_job_that_is_not_submitted_collects_the_steps_of_a_dead_node_from_its_partner()
    {
        var (first, second) = await TwoNodesAsync();
        using var proof = new MemoryStream();
        List<string> warnings = [];
        var options = new ParallelSolverOptions
        {
            Join = first.Options.Join,
            Workers = 0,
            Settings = Sharing,
            Proof = proof,
            OnWarning = warnings.Add,
        };
        var solving = ParallelSolver.SolveAsync(formula, options: options, cancellationToken: Patience.Token);
        await UntilAsync(second, health => solving.IsCompleted || AllConflicts(health) > 1000);

        Kill(second);

        Assert.Equal(SatStatus.Unsatisfiable, (await solving).Status);
        Assert.DoesNotContain(warnings, warning => warning.Contains("proof", StringComparison.Ordinal));
        Assert.True(formula.CheckProof(new MemoryStream(proof.ToArray()), out string reason), reason);
        await UntilAsync(first, health => health.Status.StoredBytes == 0);
    }

    [Fact]
    public async Task A_job_that_has_kept_no_proof_is_solved_again_for_whoever_wants_one()
    {
        var (node, small) = (Start(1), Pigeonhole(holes: 12));
        string id = await ClusterJobs.SubmitAsync(small, node.Options, Patience.Token);
        using var proof = new MemoryStream();

        await ClusterJobs.WaitAsync(id, new() { Join = node.Options.Join, Proof = proof }, Patience.Token);

        Assert.True(small.CheckProof(new MemoryStream(proof.ToArray()), out string reason), reason);
    }

    [Fact]
    public async Task A_store_that_is_full_on_every_node_ends_the_job_with_that_cause()
    {
        var node = Start(1, "cluster.store.proof-limit=1");
        var options = new ParallelSolverOptions { Join = node.Options.Join, Settings = [WorkersOnly], Verify = true };

        await ClusterJobs.WaitAsync(await ClusterJobs.SubmitAsync(formula, options), options, Patience.Token);

        string cause = (await node.HealthAsync()).Table.Jobs.Values.Single().Cause;
        Assert.EndsWith("its proofs have filled the 1 MB of cluster.store.proof-limit", cause, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(16)]
    public void The_supervisor_holds_no_copy_where_others_can_and_they_hold_at_most_two(int count)
    {
        Endpoint[] all = [.. Enumerable.Range(1, count).Select(port => Endpoint.Parse($"127.0.0.1:{port}")!)];

        var partners = PartnerRing.Of(all, supervisor: all[1]);

        Assert.All(all, node => Assert.True(partners[node] is { } partner && partner != node && partner != all[1]));
        Assert.Equal(2, partners.Values.CountBy(partner => $"{partner}").Max(held => held.Value));
    }

    private static SatFormula Pigeonhole(int holes)
    {
        var pigeons = new SatFormula();
        pigeons.AddClause(5000, 5001);
        pigeons.AddClause(Pigeons.AddSwitched(pigeons, holes));
        return pigeons;
    }

    private static long AllConflicts(NodeHealth health) =>
        health.Status.Jobs.SelectMany(job => job.Workers).Sum(worker => worker.Conflicts);

    private Task<string> SubmitAsync(LoopbackNode node, ProofFormat format) =>
        ClusterJobs.SubmitAsync(
            formula, new() { Join = node.Options.Join, Settings = Sharing, ProofFormat = format }, Patience.Token);

    private async Task<string> FetchAndCheckAsync(string id, LoopbackNode node)
    {
        using var proof = new MemoryStream();
        await ClusterJobs.WaitAsync(id, new() { Join = node.Options.Join, Proof = proof }, Patience.Token);
        formula.CheckProof(new MemoryStream(proof.ToArray()), out string reason);
        return reason;
    }
}
