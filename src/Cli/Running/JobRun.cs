using ActorSat.Cli.Options;
using ActorSat.Cli.Printing;
using ActorSat.Cli.Watching;
using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Jobs;
using ActorSat.Nodes.Links;
using ActorSat.Protocol;
using ActorSat.Solver;
using ActorSat.Solver.Files;

namespace ActorSat.Cli.Running;

/// <summary>What runs of solve, csp and posl have in common: limits, a site, the live view and an output.</summary>
internal sealed class JobRun : IDisposable
{
    private readonly RunOptions options;
    private readonly ProgressLog? progress;

    /// <param name="name">What nodes call the job.</param>
    /// <param name="options">What the user asked for.</param>
    /// <param name="ownOutputs">The command's further output files, to be checked with the others.</param>
    public JobRun(string name, RunOptions options, params (string Option, string? Path)[] ownOutputs)
    {
        (Name, this.options) = (name, options);
        CheckOutputs([.. ownOutputs, ("--stats", options.StatsPath), (SharedOptions.ReportName, options.ReportPath)]);
        bool live = !options.Quiet && Terminal.IsFree(name);
        if (live || options.ReportPath is not null)
            Watch = new RunWatch(InputFile.NameOf(name), Settings.TimeLimit, options.ReportPath, live);
        Output = new JobOutput(options, Watch);
        if (!options.Quiet && (!live || Console.IsOutputRedirected))
            progress = new ProgressLog(Output.Comment);
        Site = new JobSite(Settings, Output.Comment);
        Limits = new RunLimits(Settings);
        Limits.Token.Register(() => Output.LimitReached(Limits.Reason!));
    }

    public string Name { get; }

    public Settings Settings => options.Settings;

    public JobOutput Output { get; }

    public RunLimits Limits { get; }

    public JobSite Site { get; }

    /// <summary>Null if nobody watches, and no report is wanted.</summary>
    public RunWatch? Watch { get; }

    /// <summary>For reading a formula under this run's limits, and in its view.</summary>
    public ReadOptions Reading => new()
    {
        Warn = Messages.Warning,
        Cancellation = Limits.Token,
        SecondThread = Settings.WantedWorkers > 1,
        Opened = file =>
        {
            Watch?.Reading(file);
            progress?.Input = file;
        },
    };

    public void InputRead()
    {
        Limits.FormulaRead();
        progress?.InputRead = true;
    }

    public void Heard(WorkerStatistics statistics)
    {
        Watch?.Heard(statistics);
        progress?.Heard(statistics);
    }

    public void Changed(StaffChange change)
    {
        Watch?.Changed(change);
        progress?.Changed(change);
    }

    /// <summary>Opens the site, and runs a search that a limit may cut short while it still reads its input.</summary>
    public JobResult Attempt(Func<JobResult> search)
    {
        Site.Open(options.FaultsPath);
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
        finally
        {
            progress?.Dispose();
        }
    }

    /// <summary>For work that cannot be interrupted: a limit leaves it behind.</summary>
    public T Within<T>(Func<T> work) => Task.Run(work).WaitAsync(Limits.Token).GetAwaiter().GetResult();

    /// <summary>Runs a job that needs no preparing to its end.</summary>
    /// <param name="job">As it would run on one machine.</param>
    /// <param name="cargo">Asked only on a cluster.</param>
    public JobResult Supervise(Job job, Func<Cargo> cargo)
    {
        InputRead();
        job = job with
        {
            Warn = Messages.Warning,
            Staffed = Site.Staffed,
            Waiting = Site.Waiting,
            Heard = Heard,
            Changed = Changed,
            Recruiter = Site.OnCluster ? uplink => Site.Recruiter(Name, cargo(), uplink) : null,
        };
        return JobRunner.Supervise(job, Site.System().GetAwaiter().GetResult(), Limits.Token);
    }

    public void Dispose()
    {
        progress?.Dispose();
        Watch?.Dispose();
        Site.Dispose();
        Limits.Dispose();
    }

    private void CheckOutputs((string Option, string? Path)[] outputs)
    {
        foreach (var (option, path) in outputs)
        {
            var others = Array.ConvertAll(outputs, other => other.Option == option ? null : other.Path);
            Paths.CheckOutput(option, path, [.. options.Inputs, .. others]);
        }
    }
}
