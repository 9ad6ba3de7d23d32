using ActorSat.Solver.Formats;

namespace ActorSat.Nodes.Runtime;

/// <summary>Where a job keeps its latest checkpoint.</summary>
internal interface ICheckpointStore
{
    /// <summary>What messages call it.</summary>
    string Name { get; }

    /// <summary>Where the proof of its clauses is kept, unless the job's host sees to that.</summary>
    string? ProofFolder => null;

    /// <summary>Null if there is none yet.</summary>
    CheckpointFile? Read();

    void Write(CheckpointFile checkpoint);
}

internal sealed class CheckpointPath(string path) : ICheckpointStore
{
    public string Name => path;

    public string ProofFolder => $"{path}.proof";

    public CheckpointFile? Read() => Path.Exists(path) ? CheckpointFile.Read(path) : null;

    public void Write(CheckpointFile checkpoint) => checkpoint.Write(path);
}
