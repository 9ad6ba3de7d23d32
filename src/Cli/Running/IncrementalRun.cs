using ActorSat.Cli.Printing;
using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Kinds.Incremental;
using ActorSat.Nodes.Runtime;
using ActorSat.Protocol;
using ActorSat.Solver;
using ActorSat.Solver.Formats;
using ActorSat.Solver.Formulas;
using ActorSat.Solver.Incremental;
using ActorSat.Solver.IO;

namespace ActorSat.Cli.Running;

/// <summary>The part of <c>actorsat solve</c> that asks one solver many questions: an iCNF script, or --all-models.</summary>
internal sealed class IncrementalRun(Settings settings, RunLimits limits, IncrementalJob? helpers, bool printModels, bool quiet)
    : IDisposable
{
    private readonly SatSolver solver = new(settings.ConfigurationOf(0, 0).Options) { Search = { Helpers = helpers } };
    private readonly Lock printing = new();
    private Answer last;
    private long answers;
    private bool ended;

    /// <summary>Answers each query as soon as it has been read. The result is that of the last one.</summary>
    public JobResult Follow(IcnfReader script)
    {
        string? shortfall = Attempt(() =>
        {
            using (script)
            {
                while (script.NextQuery(solver) is { } assumptions)
                {
                    var result = solver.Solve(assumptions, cancellationToken: limits.Token);
                    int variables = solver.VariableCount;
                    Print(() => PrintAnswer(result, variables));
                }
            }
        });
        if (shortfall is not null)
            CompetitionOutput.Status(last = Answer.Unknown);
        return Conclude($"{answers} {(answers == 1 ? "query" : "queries")} answered", shortfall);
    }

    /// <summary>Prints one status, and then up to so many models, which differ on the variables shown, or on any.</summary>
    public JobResult Enumerate(Formula formula, long most, int[]? shown)
    {
        bool exhausted = false;
        string? shortfall = Attempt(() =>
        {
            foreach (var isTrue in ModelEnumeration.Of(formula, solver, limits.Token, shown))
            {
                Print(() => PrintModel(formula.HighestName, isTrue));
                if (answers == most)
                    return;
            }
            exhausted = true;
        });
        if (answers == 0)
            CompetitionOutput.Status(last = shortfall is null ? Answer.Unsatisfiable : Answer.Unknown);
        else if (shortfall is not null && !StandardStreams.ReaderGone)
            Messages.Warning($"the list of models is incomplete: {shortfall}");
        string count = $"{answers} {(answers == 1 ? "model" : "models")}";
        return Conclude($"{count}, and there {(exhausted ? "are no" : "may be")} more", shortfall);
    }

    public void Dispose() => solver.Dispose();

    /// <summary>Returns why the work did not finish, or null. It has its own thread, since a read may block for good.</summary>
    private string? Attempt(Action work)
    {
        try
        {
            Task.Factory.StartNew(work, limits.Token, TaskCreationOptions.LongRunning, TaskScheduler.Default)
                .WaitAsync(limits.Token).GetAwaiter().GetResult();
            return null;
        }
        catch (OperationCanceledException)
        {
            return limits.Reason ?? "nobody reads the output";
        }
        catch (OutOfMemoryException)
        {
            return "there was not enough memory";
        }
        finally
        {
            lock (printing)
                ended = true;
        }
    }

    private void Print(Action print)
    {
        lock (printing)
        {
            if (ended || StandardStreams.ReaderGone)
                throw new OperationCanceledException();
            print();
            answers++;
        }
    }

    private void PrintAnswer(SatResult result, int variables)
    {
        CompetitionOutput.Status(last = result.Status == SatStatus.Satisfiable ? Answer.Satisfiable : Answer.Unsatisfiable);
        if (last == Answer.Unsatisfiable)
            CompetitionOutput.FailedAssumptions(result.FailedAssumptions);
        else if (printModels)
            CompetitionOutput.Model(variables, variable => result.Model[variable]);
    }

    private void PrintModel(int variables, Func<int, bool> isTrue)
    {
        if (answers == 0)
            CompetitionOutput.Status(last = Answer.Satisfiable);
        if (printModels)
            CompetitionOutput.Model(variables, isTrue);
    }

    private JobResult Conclude(string summary, string? shortfall)
    {
        var statistics = solver.Search.Started is { } engine
            ? WorkerStatistics.OfLoneEngine(engine, settings.LineUp[0].Name)
            : new WorkerStatistics(default, settings.LineUp[0].Name, new());
        var job = helpers?.Finish() ?? new JobResult(last);
        // The calling thread's engine is also that of worker 0, if there was one here.
        var result = job with
        {
            Answer = last,
            Shortfall = shortfall,
            SpanTicks = statistics.Ticks,
            Workers = job.Workers.Any(worker => worker is { Id: 0, Node: WorkerRegistry.LocalNode, Incarnations.Count: > 0 })
                ? [.. job.Workers.Select(worker => worker is { Id: 0, Node: WorkerRegistry.LocalNode } ? Latest(worker) : worker)]
                : [WorkerRecord.OfLoneSearch(statistics), .. job.Workers.Where(worker => worker.Incarnations.Count > 0)],
        };
        if (!quiet)
        {
            CompetitionOutput.Comment(RunSummary.Work(result, Uptime.Elapsed));
            CompetitionOutput.Comment(shortfall is null ? summary : $"{summary}: {shortfall}");
        }
        return result;

        // Each of its incarnations has reported the same engine's totals.
        static WorkerRecord Latest(WorkerRecord worker) => worker with { Incarnations = [.. worker.Incarnations.TakeLast(1)] };
    }
}
