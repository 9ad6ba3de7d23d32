using ActorSat.Lab.Tables;
using ActorSat.Nodes.Kinds.Sat;
using ActorSat.Nodes.Runtime;
using ActorSat.Solver.Formulas;
using ActorSat.Solver.Specialists;
using Akka.Actor;

namespace ActorSat.Lab.Experiments;

/// <summary>Solves every formula with every policy, worker count and seed, one run at a time, on the simulated clock.</summary>
internal sealed class SharingExperiment : IExperiment
{
    private readonly string path;
    private readonly List<Contender> contenders;
    private readonly List<Subject> subjects;
    private readonly int seeds;
    private readonly long runCount;

    public SharingExperiment(ExperimentFile file)
    {
        path = file.Path;
        contenders = Contender.ReadAll(file);
        subjects = Subject.ReadAll(file);
        long runsOfOneSeed = contenders.Sum(contender => (long)contender.Workers.Count) * subjects.Count;
        seeds = Grid.ReadSeeds(file, runsOfOneSeed);
        runCount = runsOfOneSeed * seeds;
    }

    public int Run(ExperimentContext context)
    {
        string[] inputs = [path, .. subjects.Select(subject => subject.Path).OfType<string>()];
        using var claim = LogFile.Claim(context.CsvPath, "experiment", inputs);
        var log = new SharingLog(context.CsvPath, contenders, subjects, inputs);
        var system = new Lazy<Task<ActorSystem>>(() => ActorHost.StartAsync(contenders[0].Settings));
        List<SharingRun> runs = [];
        List<string> wrong = [];
        try
        {
            foreach (var subject in subjects)
            {
                int first = runs.Count;
                Formula? formula = null;
                foreach (var (contender, key) in CellsOf(subject))
                {
                    context.Advanced((double)runs.Count / runCount);
                    if (log[key] is null)
                    {
                        formula ??= subject.Load(context.Cancellation);
                        var settings = contender.Settings with { Workers = key.Workers, Seed = key.Seed };
                        var result = Solve(formula, settings, new LocalHost(settings) { Actors = system.Value }, context);
                        log.Add(SharingRun.Of(key, result, contender, subject), result);
                        context.Progress.WriteLine($"[{runs.Count + 1}/{runCount}] {SharingSummary.Describe(log[key]!)}");
                    }
                    runs.Add(log[key]!);
                }
                wrong.AddRange(SharingSummary.WrongAnswers(subject, runs[first..]));
            }
        }
        finally
        {
            if (system is { IsValueCreated: true, Value.IsCompletedSuccessfully: true })
                system.Value.Result.Dispose();
        }
        TextTable.Write(SharingSummary.Table(runs), context.Output);
        wrong.ForEach(context.Output.WriteLine);
        return wrong.Count > 0 ? 1 : 0;
    }

    private static JobResult Solve(
        Formula formula, Nodes.Configuration.Settings settings, IJobHost host, ExperimentContext context)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(context.Cancellation);
        if (settings.TimeLimit is { TotalDays: < 24 } time)
            limit.CancelAfter(time);
        // The experiment is about the workers.
        var job = new Job("experiment", new SatPayload(formula), settings with { Specialists = SpecialistOptions.None });
        var result = new JobRunner(job, host, new WarningObserver(context.Warn), limit.Token).Run();
        // An interrupted run is not a result.
        context.Cancellation.ThrowIfCancellationRequested();
        return result;
    }

    private IEnumerable<(Contender, RunKey)> CellsOf(Subject subject) =>
        from seed in Enumerable.Range(0, seeds)
        from contender in contenders
        from workers in contender.Workers
        select (contender, new RunKey(contender.Name, workers, subject.Name, seed));
}
