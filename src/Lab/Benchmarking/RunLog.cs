using System.Text;
using ActorSat.Lab.Tables;
using ActorSat.Solver;
using ActorSat.Solver.IO;

namespace ActorSat.Lab.Benchmarking;

/// <summary>
/// The CSV of a benchmark in progress. A run is on the disk when <see cref="Add"/> returns. The file is only ever
/// appended to or replaced whole, and never before it has been found to fit the plan. Not thread-safe.
/// </summary>
internal sealed class RunLog : IDisposable
{
    private readonly string path;
    private readonly FileStream claim;
    private readonly Dictionary<string, List<RunRecord>> byInstance = [];

    private RunLog(string path, FileStream claim) => (this.path, this.claim) = (path, claim);

    private IEnumerable<RunRecord> Runs => byInstance.Values.SelectMany(runs => runs);

    public static RunLog Open(string path, BenchPlan plan)
    {
        var log = new RunLog(path, LogFile.Claim(path, "benchmark", plan.Instances.Select(instance => instance.Path)));
        try
        {
            log.Resume(plan);
            return log;
        }
        catch
        {
            log.Dispose();
            throw;
        }
    }

    public IReadOnlyList<RunRecord> RunsOn(Instance instance) => ListOf(instance.Name);

    /// <summary>Stores a run. Gives it as judged, followed by the earlier runs that it shows to be wrong.</summary>
    public IReadOnlyList<RunRecord> Add(Instance instance, RunRecord run)
    {
        var runs = ListOf(instance.Name);
        run = CrossCheck.Judge(run, instance.Expected, runs);
        LogFile.Append(path, RunTable.Format(run));
        runs.Add(run);
        var changed = run.IsVerified ? JudgeAgain(instance) : [];
        if (changed.Count > 0)
            Rewrite();
        return [run, .. changed];
    }

    public void Dispose() => claim.Dispose();

    private void Resume(BenchPlan plan)
    {
        foreach (var run in File.Exists(path) ? RunTable.Read(path) : [])
        {
            RequireSameSolver(run, plan);
            ListOf(run.Instance).Add(run);
        }
        foreach (var instance in plan.Instances.Where(instance => RunsOn(instance).Count > 0))
        {
            string fingerprint = instance.Fingerprint();
            if (RunsOn(instance).Any(run => run.Fingerprint != fingerprint))
                throw new UserException($"{path}: its runs on {instance.Name} were on a different file; give another --csv");
            JudgeAgain(instance);
        }
        // This drops a half-written row and undoes a spreadsheet's separators, so that rows can be appended.
        Rewrite();
    }

    private void RequireSameSolver(RunRecord run, BenchPlan plan)
    {
        if (plan.Solvers.FirstOrDefault(solver => solver.Name == run.Solver) is not { } solver)
            return;
        string? difference = run.Command != solver.Command.Text ? $"the command '{run.Command}'"
            : run.TimeLimit != plan.TimeLimit ? $"--time-limit {run.TimeLimit}"
            : null;
        if (difference is not null)
            throw new UserException($"{path}: it holds runs of {run.Solver} with {difference}; give another name or --csv");
    }

    private List<RunRecord> JudgeAgain(Instance instance)
    {
        var runs = ListOf(instance.Name);
        var witnesses = runs.Where(run => run.IsVerified).DistinctBy(run => run.Answer).ToList();
        List<RunRecord> changed = [];
        for (int index = 0; index < runs.Count; index++)
        {
            var judged = CrossCheck.Judge(runs[index], instance.Expected, witnesses);
            if (judged.Status != runs[index].Status)
                changed.Add(runs[index] = judged);
        }
        return changed;
    }

    private void Rewrite()
    {
        byte[] bytes = Encoding.UTF8.GetBytes(RunTable.Header + string.Concat(Runs.Select(RunTable.Format)));
        OutputFile.WriteAtomically(path, stream => stream.Write(bytes), compress: false);
    }

    private List<RunRecord> ListOf(string instance) =>
        byInstance.TryGetValue(instance, out var runs) ? runs : byInstance[instance] = [];
}
