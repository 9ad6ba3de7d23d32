using ActorSat.Protocol;
using ActorSat.Solver;
using ActorSat.Solver.Core;
using ActorSat.Solver.Formulas;
using ActorSat.Solver.Sharing;
using ActorSat.Solver.Simplification;

namespace ActorSat.Nodes.Kinds.Sat;

/// <summary>
/// Searches the formula as it is, on a core that would be idle during the first simplification. It may find the answer
/// first; if not, its units and best clauses go to the workers. It logs no proof.
/// </summary>
internal sealed class BackgroundSearch : IDisposable
{
    private readonly WorkerEngine engine;
    private readonly ClausePool pool;
    private readonly Task search;
    private volatile bool stopped;
    private volatile bool answered;

    public BackgroundSearch(Formula formula, Configuration.Settings settings)
    {
        pool = new ClausePool(settings.PoolLiterals);
        var options = settings.ConfigurationOf(1, 0).Options with { Techniques = Techniques.None, Lucky = false };
        engine = new WorkerEngine(formula, options, logProof: false);
        engine.StartExporting(new ExportLimits(settings.Sharing.Export.Size, settings.PoolGlue, 0));
        // An error on a bare thread would end the whole process, which may be a library user's.
        search = Task.Factory.StartNew(
            () => Search(settings.Worker.SliceTicks), CancellationToken.None, TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
    }

    /// <summary>Once true, the search has ended and its <see cref="Engine"/> may be read.</summary>
    public bool Answered => answered;

    public Engine Engine => engine;

    /// <summary>It stands in for worker 1.</summary>
    public WorkerStatistics Statistics =>
        WorkerStatistics.OfLoneEngine(engine, "scout") with { Worker = new Incarnation(1, 0) };

    /// <summary>Ends the search, within a slice, and throws its error if it failed.</summary>
    public void Stop()
    {
        stopped = true;
        search.GetAwaiter().GetResult();
    }

    /// <summary>After <see cref="Stop"/>: what it learned about the variables that simplification has left.</summary>
    public List<SharedClause> Learned(SimplifiedFormula simplified) =>
        [.. pool.Contents().Select(clause => Renaming.ToSimplified(clause, simplified.Map)).OfType<SharedClause>()];

    public void Dispose()
    {
        stopped = true;
        Task.WaitAny(search);
        engine.Dispose();
    }

    private void Search(long sliceTicks)
    {
        List<SharedClause> learned = [];
        try
        {
            while (!stopped && engine.Run(sliceTicks) == Answer.Unknown)
            {
                engine.TakeExports(learned);
                learned.ForEach(clause => pool.Add(clause));
                learned.Clear();
            }
            answered = engine.Answer != Answer.Unknown;
        }
        catch (OutOfMemoryException)
        {
            // The job does not depend on a background search, and needs the memory more.
            engine.Dispose();
        }
    }
}
