using ActorSat.Nodes.Cluster.Membership;
using ActorSat.Nodes.Cluster.Store;
using ActorSat.Nodes.Configuration;
using ActorSat.Solver;

namespace ActorSat.Nodes;

/// <summary>
/// Jobs that live in a cluster, and outlast the program that submitted them. Of the options, each method needs
/// <see cref="ParallelSolverOptions.Join"/>. All throw an <see cref="IOException"/> if the cluster cannot be used, refuses a
/// job or does not know it, and an <see cref="ArgumentException"/> for an id, option or setting that is not valid.
/// </summary>
public static class ClusterJobs
{
    /// <summary>Hands a formula to the cluster, and returns the job's id once nodes hold it.</summary>
    /// <param name="formula">It is copied before the call returns, and may then be changed.</param>
    /// <param name="options">
    /// The time limit counts from now. The setting <c>cluster.priority</c> ranks jobs. With a proof's stream or format, the
    /// job keeps its proof for <see cref="WaitAsync"/>.
    /// </param>
    /// <param name="cancellationToken">Ends the call. A node may have taken the job all the same.</param>
    public static Task<string> SubmitAsync(
        SatFormula formula, ParallelSolverOptions options, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(formula);
        var (snapshot, settings) = (formula.Snapshot([], forProof: true), Read(options));
        return AskAsync(settings, options, async client =>
        {
            byte[] description = StoredJobCodec.Describe(snapshot.Formula, snapshot.Names.Skip(1), snapshot.HighestName,
                settings, proof: options.Proof is not null || options.ProofFormat is not null);
            return JobStore.IdOf(await client.SubmitAsync("library", description, cancellationToken).ConfigureAwait(false));
        });
    }

    /// <summary>Waits for a job's result. It is unknown if the job was cancelled or reached its time limit.</summary>
    /// <param name="id">From this or any other program.</param>
    /// <param name="options">Where the cluster is, and where a proof goes. A job that has kept none is solved again.</param>
    /// <param name="cancellationToken">Ends the wait, and not the job.</param>
    public static Task<SatResult> WaitAsync(
        string id, ParallelSolverOptions options, CancellationToken cancellationToken = default)
    {
        ulong job = Parse(id);
        return AskAsync(Read(options), options, async client =>
        {
            var ending = await (options.Proof is { } proof
                ? client.WaitAsync(job, write => write(proof), cancellationToken)
                : client.WaitAsync(job, cancellationToken)).ConfigureAwait(false);
            int[] names = [0, .. ending.Stored.TrueVariables];
            return EmbeddedJob.Translate(
                ending.Result, () => new SatModel(names, [.. names.Select(_ => true)], ending.Stored.HighestName), [], options);
        });
    }

    /// <summary>Ends a job without an answer. False if it had ended otherwise.</summary>
    public static Task<bool> CancelAsync(string id, ParallelSolverOptions options, CancellationToken cancellationToken = default)
    {
        ulong job = Parse(id);
        return AskAsync(Read(options), options, async client =>
            (await client.CancelAsync(job, cancellationToken).ConfigureAwait(false)).State
            == Protocol.Wire.JobRecord.Types.State.Cancelled);
    }

    /// <summary>The jobs that run, and those that have ended and are still kept, oldest first.</summary>
    public static Task<IReadOnlyList<ClusterJob>> ListAsync(
        ParallelSolverOptions options, CancellationToken cancellationToken = default)
    {
        var settings = Read(options);
        return Translated(() =>
        {
            var status = StatusQuery.Run(settings, settings.Cluster!, options.OnWarning ?? (_ => { }));
            return Task.FromResult<IReadOnlyList<ClusterJob>>([.. status.Submitted.Select(job => new ClusterJob(job))]);
        }).WaitAsync(cancellationToken);
    }

    private static ulong Parse(string id) =>
        JobStore.ParseId(id ?? "") ?? throw new ArgumentException("A job's id is 16 hexadecimal digits.", nameof(id));

    private static Settings Read(ParallelSolverOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        return ParallelSolver.Read(options) is { Cluster.Join.Count: > 0 } settings
            ? settings
            : throw new ArgumentException("Join names no node.", nameof(options));
    }

    private static Task<T> AskAsync<T>(Settings settings, ParallelSolverOptions options, Func<JobClient, Task<T>> ask) =>
        Translated(async () =>
        {
            using var client = new JobClient(settings, options.OnWarning ?? (_ => { }));
            return await ask(client).ConfigureAwait(false);
        });

    // Starting an actor system blocks, so it is kept from the caller's thread.
    private static async Task<T> Translated<T>(Func<Task<T>> work)
    {
        try
        {
            return await Task.Run(work).ConfigureAwait(false);
        }
        catch (UserException error)
        {
            throw new IOException(error.Message, error.InnerException);
        }
    }
}
