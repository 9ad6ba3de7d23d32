using ActorSat.Cli.Watching;
using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Jobs;
using ActorSat.Nodes.Links;
using ActorSat.Solver;
using ActorSat.Solver.Files;

namespace ActorSat.Cli;

/// <summary>What runs of solve, csp and posl have in common: limits, a site, the live view, outputs, the exit code.</summary>
internal sealed class JobRun : IDisposable
{
    // A cancelled job stops within a slice. If it is stuck, say on a proof pipe that nobody reads, the run ends without it.
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(750);

    private readonly CompetitionOutput output = new();
    private readonly Lock reporting = new();
    private bool reported;

    /// <param name="name">What nodes call the job.</param>
    /// <param name="options">What the user asked for.</param>
    /// <param name="ownOutputs">The command's further output files, to be checked with the others.</param>
    public JobRun(string name, RunOptions options, params OutputPath[] ownOutputs)
    {
        (Name, Options) = (name, options);
        CheckOutputs([.. ownOutputs, new("--stats", options.StatsPath), new(ReportOption.Name, options.ReportPath)]);
        Site = new JobSite(Settings, Comment);
        Limits = new RunLimits(Settings);
        Limits.Token.Register(() => new Thread(EndIfStuck) { IsBackground = true }.Start());
        bool live = !options.Quiet && Terminal.IsFree(name);
        if (live || options.ReportPath is not null)
            Watch = new RunWatch(InputFile.NameOf(name), Settings.TimeLimit, options.ReportPath, live);
    }

    public string Name { get; }

    public RunOptions Options { get; }

    public Settings Settings => Options.Settings;

    public RunLimits Limits { get; }

    public JobSite Site { get; }

    /// <summary>Null if nobody watches, and no report is wanted.</summary>
    public RunWatch? Watch { get; }

    /// <summary>For reading a formula under this run's limits, and in its view.</summary>
    public ReadOptions Reading => new()
    {
        Warn = Messages.Warning,
        Cancellation = Limits.Token,
        SecondThread = (Settings.Workers ?? Environment.ProcessorCount) > 1,
        Opened = Watch is null ? null : Watch.Reading,
    };

    /// <summary>Opens the site, and runs a search that a limit may cut short while it still reads its input.</summary>
    public JobResult Attempt(Func<JobResult> search)
    {
        Site.Open(Options.FaultsPath);
        try
        {
            var result = search();
            return result with { Shortfall = result.Shortfall ?? Limits.Reason };
        }
        catch (OperationCanceledException)
        {
            return new JobResult(Answer.Unknown) { Shortfall = Limits.Reason };
        }
        catch (OutOfMemoryException)
        {
            return new JobResult(Answer.Unknown) { Shortfall = "there was not enough memory" };
        }
    }

    /// <summary>For work that cannot be interrupted: a limit leaves it behind.</summary>
    public T Within<T>(Func<T> work) => Task.Run(work).WaitAsync(Limits.Token).GetAwaiter().GetResult();

    /// <summary>Runs a job that needs no preparing to its end.</summary>
    /// <param name="job">As it would run on one machine.</param>
    /// <param name="cargo">Asked only on a cluster.</param>
    public JobResult Supervise(Job job, Func<Cargo> cargo)
    {
        Limits.FormulaRead();
        job = job with
        {
            Warn = Messages.Warning,
            Staffed = Site.Staffed,
            Waiting = Site.Waiting,
            Heard = Watch is null ? null : Watch.Heard,
            Changed = Watch is null ? null : Watch.Changed,
            Recruiter = Site.OnCluster ? uplink => Site.Recruiter(Name, cargo(), uplink) : null,
        };
        return JobRunner.Supervise(job, Site.System().GetAwaiter().GetResult(), Limits.Token);
    }

    public void Comment(string text)
    {
        lock (reporting)
        {
            if (!Options.Quiet && !reported)
                output.Comment(text);
        }
    }

    /// <summary>From here on the caller prints the answers, and ends by itself at a limit.</summary>
    public void HandOverOutput()
    {
        Watch?.Dispose();
        lock (reporting)
            reported = true;
    }

    /// <summary>Prints the answer unless the output was handed over, writes the files, and returns the exit code.</summary>
    /// <param name="result">How the job ended.</param>
    /// <param name="summary">The last c lines, given the time that the run took.</param>
    /// <param name="printModel">Prints the v lines.</param>
    public int Report(
        JobResult result, Func<JobResult, TimeSpan, List<string>> summary, Action<CompetitionOutput, bool[]>? printModel)
    {
        lock (reporting)
        {
            var elapsed = Uptime.Elapsed;
            Watch?.Stop(result);
            if (!reported)
            {
                foreach (string line in Options.Quiet ? [] : summary(result, elapsed))
                    output.Comment(line);
                reported = true;
                output.Status(result.Answer);
                if (Options.PrintModel && result.Model is { } model)
                    printModel?.Invoke(output, model);
            }
            if (Options.StatsPath is { } path)
                OutputFile.WriteAtomically(path, stream => StatisticsJson.Write(stream, result, Settings, elapsed));
            Watch?.WriteReport(result);
            return CompetitionOutput.ExitCode(result.Answer);
        }
    }

    public void Dispose()
    {
        Watch?.Dispose();
        Site.Dispose();
        Limits.Dispose();
    }

    private void CheckOutputs(OutputPath[] outputs)
    {
        foreach (var (option, path) in outputs)
        {
            if (path == "-")
                throw new UserException($"{option} needs a file: standard output is for the answer");
            if (path is null)
                continue;
            var others = outputs.Where(other => other.Option != option).Select(other => other.Path);
            OutputFile.Check(path, option, Options.Inputs.Concat(others).OfType<string>());
        }
    }

    private void EndIfStuck()
    {
        Thread.Sleep(Patience);
        lock (reporting)
        {
            if (reported)
                return;
            try
            {
                Environment.Exit(Report(new JobResult(Answer.Unknown) { Shortfall = Limits.Reason }, RunSummary.Lines, null));
            }
            catch (UserException error)
            {
                Messages.Error(error.Message);
                Environment.Exit(1);
            }
        }
    }
}

/// <summary>A file that an option asks for, if it does.</summary>
internal sealed record OutputPath(string Option, string? Path);
