using ActorSat.Nodes.Checkpoints;
using ActorSat.Solver;
using ActorSat.Solver.Formulas;
using ActorSat.Solver.Sharing;

namespace ActorSat.Nodes.Tests.Jobs;

public sealed class CheckpointTests : IDisposable
{
    private static readonly Formula Original = JobTestKit.Pigeons(4), Simplified = JobTestKit.Pigeons(3);

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("actorsat-test-");
    private readonly string path;

    public CheckpointTests()
    {
        path = Path.Combine(folder.FullName, "job.checkpoint");
        var first = new Checkpoint(path, Original);
        Assert.Empty(first.Resume(Simplified));
        first.Close([new SharedClause([-12], 0), new SharedClause([1, -2, 3], 2)]);
    }

    public void Dispose() => folder.Delete(recursive: true);

    [Fact]
    public void The_same_two_formulas_get_their_clauses_back()
    {
        var clauses = new Checkpoint(path, Original).Resume(Simplified);

        Assert.Equal([[-12], [1, -2, 3]], clauses.Select(clause => clause.Literals.ToArray()));
        Assert.Equal([0, 2], clauses.Select(clause => clause.Glue));
    }

    [Fact]
    public void Another_formula_or_another_simplification_is_refused()
    {
        Refused("the checkpoint of another formula", () => new Checkpoint(path, Simplified));
        Refused("simplify differently", () => new Checkpoint(path, Original).Resume(Original));
    }

    [Fact]
    public void Any_changed_byte_and_any_cut_is_refused()
    {
        byte[] whole = File.ReadAllBytes(path);
        for (int at = 0; at < whole.Length; at++)
        {
            File.WriteAllBytes(path, [.. whole[..at], (byte)(whole[at] ^ 2), .. whole[(at + 1)..]]);
            Refused(at < 20 ? "not a checkpoint" : at < 22 ? "not version 1" : "damaged", () => new Checkpoint(path, Original));
            File.WriteAllBytes(path, whole[..at]);
            Refused("the file is left as it is", () => new Checkpoint(path, Original));
        }
    }

    private void Refused(string cause, Func<object> resume)
    {
        byte[] before = File.ReadAllBytes(path);
        Assert.Contains(cause, Assert.Throws<UserException>(resume).Message, StringComparison.Ordinal);
        Assert.Equal(before, File.ReadAllBytes(path));
    }
}
