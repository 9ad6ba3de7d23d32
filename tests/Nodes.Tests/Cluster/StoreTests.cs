using ActorSat.Nodes.Cluster.Membership;
using ActorSat.Nodes.Cluster.Service;
using ActorSat.Nodes.Cluster.Store;
using ActorSat.Nodes.Runtime;
using ActorSat.Protocol.Wire;
using ActorSat.Solver;
using ActorSat.Solver.Numerics;
using State = ActorSat.Protocol.Wire.JobRecord.Types.State;

namespace ActorSat.Nodes.Tests.Cluster;

public sealed class StoreTests : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("actorsat-test-");
    private readonly List<string> warnings = [];

    public void Dispose() => folder.Delete(recursive: true);

    [Fact]
    public void Tables_merge_to_one_in_any_order()
    {
        for (int seed = 0; seed < 300; seed++)
        {
            var rng = new Rng(seed);
            JobRecord Record() => new()
            {
                Id = (ulong)rng.Below(3),
                State = (State)rng.Below(5),
                Ended = 1 + rng.Below(4),
                Term = rng.Below(2),
                Revision = rng.Below(2),
                Supervisor = rng.Below(3) == 0 ? null : new Holder { Instance = (ulong)rng.Below(2) },
            };
            JobTable Table() => JobTable.Empty.With([Record(), Record()], horizon: rng.Below(2));
            var (one, two, three) = (Table(), Table(), Table());

            Assert.Equal(one.Merge(two).Merge(three).ToBytes(), three.Merge(one).Merge(two.Merge(one)).ToBytes());
            Assert.Same(one, one.Merge(JobTable.Parse(one.ToBytes())));
        }
    }

    [Fact]
    public void An_answer_outranks_a_cancellation_and_any_later_supervisor()
    {
        JobRecord[] rising =
        [
            new() { Term = 1, Revision = 9 }, new() { Term = 2 }, new() { State = State.Cancelled, Ended = 1 },
            new() { State = State.Unsatisfiable, Ended = 9 }, new() { State = State.Unsatisfiable, Ended = 5 },
        ];

        Assert.All(rising.Zip(rising[1..]), pair => Assert.Same(pair.Second, JobTable.Greater(pair.First, pair.Second)));
    }

    [Fact]
    public void A_folder_of_version_1_opens_whole()
    {
        foreach (var file in new DirectoryInfo(Path.Join(AppContext.BaseDirectory, "Cluster", "store-1")).GetFiles())
            file.CopyTo(Path.Join(folder.FullName, file.Name));
        using var store = Open();
        var jobs = store.SavedTable.Jobs.Values.ToDictionary(job => job.Name);
        var (ended, running) = (jobs["small.cnf"], jobs["miter.cnf"]);

        Assert.Equal([2, 7], StoredResult.Parser.ParseFrom(store.Read(ended.Id, ended.Result)).TrueVariables);
        var description = JobDescription.Parser.ParseFrom(store.Read(running.Id, JobStore.Description));
        var job = StoredJobCodec.JobOf(description, running, MockProcess.Settings().Cluster!);
        Assert.Equal((State.Satisfiable, State.Running, 3, 5), (ended.State, running.State, running.Priority, job.Settings.Seed));
        Assert.Equal("3541 clauses", job.Payload.Size);
        Assert.NotEmpty(Solver.Formats.CheckpointFile.Parse(store.Read(running.Id, JobStore.Pool)!, "pool").Clauses);
    }

    [Fact]
    public void A_damaged_part_is_set_aside_and_a_damaged_table_stops_the_node_with_nothing_changed()
    {
        using (var store = Open())
        {
            store.Write(2, JobStore.Description, [1, 2, 3]);
            store.Save(JobTable.Empty.With([new JobRecord { Id = 2 }]));
            Assert.Contains("each node needs a folder of its own", Assert.Throws<UserException>(Open).Message);
            File.AppendAllText(Path.Join(folder.FullName, "0000000000000002.description.store"), "x");
            Assert.Null(store.Read(2, JobStore.Description));
        }
        Assert.EndsWith("its checksum is wrong; it is set aside", Assert.Single(warnings));
        File.WriteAllText(Path.Join(folder.FullName, "table.store"), "ActorSat store 2\n");

        Assert.Contains("needs a later release of ActorSat; nothing was changed", Assert.Throws<UserException>(Open).Message);
        Assert.Equal(
            ["0000000000000002.description.store.damaged", "lock", "table.store"],
            folder.GetFiles().Select(file => file.Name).Order());
    }

    [Theory]
    [InlineData("../pool")]
    [InlineData("pool\n")]
    [InlineData("result-/../../0123456789")]
    public void No_job_chooses_the_name_of_a_file(string part)
    {
        using var store = Open();

        Assert.Throws<BadMessageException>(() => store.Write(2, part, []));
    }

    private JobStore Open() => new(new NodeOptions(
        MockProcess.Settings($"cluster.data={folder.FullName}").Cluster!, 1, new MemoryGauge(1L << 40), _ => { }, warnings.Add));
}
