using System.IO.Compression;
using ActorSat.Lab.Benchmarking;
using ActorSat.Solver;

namespace ActorSat.Lab.Tests;

public sealed class BenchmarkTests : IDisposable
{
    private const string Satisfiable = "p cnf 2 2\n1 2 0\n-1 0\n";
    private const string Unsatisfiable = "p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n";
    private const string GoodModel = "echo s SATISFIABLE; echo v -1 2 0";

    private readonly Folder folder = new();
    private readonly StringWriter progress = new();

    private string Csv => folder.PathOf("runs.csv");

    [LinuxFact]
    public void Answers_come_from_the_s_line_or_the_exit_code()
    {
        var runs = Run(Plan(
            Satisfiable,
            GoodModel,
            "echo SATISFIABLE; exit 10",
            "echo s SATISFIABLE; echo v 1 2 0; exit 10",
            "echo s UNKNOWN",
            "echo out of memory >&2; exit 3",
            $"{GoodModel}; exit 20",
            $"{GoodModel}; kill $$"));
        Assert.Equal(
            [RunStatus.Sat, RunStatus.Sat, RunStatus.Wrong, RunStatus.Unknown, RunStatus.Error, RunStatus.Error, RunStatus.Error],
            runs.Select(run => run.Status));
        Assert.Equal([Checked.Model, Checked.None, Checked.Rejected], runs.Take(3).Select(run => run.Checked));
        Assert.Equal("exit code 3: out of memory", runs[4].Note);
    }

    [LinuxFact]
    public void A_later_model_corrects_an_earlier_row()
    {
        Run(Plan(Satisfiable, "exit 20", GoodModel));
        Assert.Equal([RunStatus.Wrong, RunStatus.Sat], RunTable.Read(Csv).Select(run => run.Status));
        Assert.Contains("s1 has a checked model", progress.ToString());
    }

    [LinuxFact]
    public void An_answer_against_the_list_is_wrong_until_the_list_is_corrected()
    {
        var plan = Plan(Satisfiable, GoodModel);
        RunStatus StatusWith(Answer listed) =>
            Run(plan with { Instances = [plan.Instances[0] with { Expected = listed }] })[0].Status;
        Assert.Equal(RunStatus.Wrong, StatusWith(Answer.Unsatisfiable));
        Assert.Equal(RunStatus.Wrong, StatusWith(Answer.Unknown));
        Assert.Equal(RunStatus.Sat, StatusWith(Answer.Satisfiable));
    }

    [LinuxFact]
    public void A_disagreement_without_evidence_is_a_warning() =>
        Assert.Single(BenchSummary.Warnings(Run(Plan(Satisfiable, "exit 10", "exit 20"))));

    [LinuxFact]
    public void Proofs_are_checked_and_deleted()
    {
        var plan = Plan(Unsatisfiable) with
        {
            Solvers =
            [
                Mock("good", $"printf '1 0\\n0\\n' > $2; echo $2 > {folder.PathOf("where")}; exit 20", "{proof}"),
                Mock("bad", "echo 0 > $2; exit 20", "{proof}"),
                Mock("absent", "exit 20", "{proof}"),
            ],
        };
        IEnumerable<Checked> With(string? checker)
        {
            File.Delete(Csv);
            return Run(plan with { ProofCheck = ProofCheck.Parse(checker) }).Select(run => run.Checked);
        }
        string script = folder.Write("checker", "grep -q 1 $2 && printf 'c\\n\\rs VERIFIED\\n' || echo s NOT VERIFIED");
        Assert.Equal([Checked.Proof, Checked.Rejected, Checked.Rejected], With(null));
        Assert.Equal([Checked.Proof, Checked.Rejected, Checked.Rejected], With($"sh {script} {{}} {{proof}}"));
        Assert.Equal([Checked.None, Checked.None, Checked.None], With("none"));
        Assert.False(File.Exists(File.ReadAllText(folder.PathOf("where")).Trim()));
    }

    [LinuxFact]
    public void A_checker_must_say_verified_and_exit_with_success()
    {
        Assert.Equal(RunStatus.Wrong, StatusBy("echo s VERIFIED; exit 1", Satisfiable));
        Assert.Equal(RunStatus.Wrong, StatusBy("echo c empty clause not derived", Satisfiable));
        Assert.Equal(RunStatus.Unsat, StatusBy("echo s VERIFIED UNSAT", Unsatisfiable));
        Assert.Equal(RunStatus.Unsat, StatusBy("echo s VERIFIED; exit 20", Unsatisfiable));
        Assert.Equal(RunStatus.Unsat, StatusBy("echo s VERIFIED; exit 1", "p cnf 1 2\n1 0\n0\n"));
    }

    [LinuxFact]
    public void A_checker_gets_the_same_clauses_without_comments()
    {
        StatusBy($"cp $1 {folder.PathOf("seen")}", "c top\np cnf 251 3\nc below\n240 251 0 -251\n-240 0\nc\n7 -7 7 0\n");
        Assert.Equal("p cnf 251 3\n240 251 0\n-251 -240 0\n7 -7 7 0\n", File.ReadAllText(folder.PathOf("seen")));
    }

    [LinuxFact]
    public void A_solver_gets_a_compressed_instance_unpacked()
    {
        using (var writer = new StreamWriter(new GZipStream(File.Create(folder.PathOf("a.cnf.gz")), CompressionLevel.Fastest)))
            writer.Write(Satisfiable);
        var plan = new BenchPlan(InstanceList.Read(folder.Root),
            [Mock("s", $"cmp $1 {folder.Write("plain", Satisfiable)} && {{ {GoodModel}; }}")]);
        Assert.Equal(Checked.Model, Run(plan)[0].Checked);
    }

    [LinuxFact]
    public void Resuming_runs_only_what_is_missing_side_by_side()
    {
        string calls = folder.PathOf("calls");
        SolverCommand Logging(string name) => Mock(name, $"printf '{name}%s ' $2 >> {calls}", "{seed}");
        var plan = Plan(Satisfiable) with { Solvers = [Logging("a")] };
        Run(plan);
        File.AppendAllText(Csv, "actorsat-bench/1,f.c");
        Assert.Equal(6, Run(plan with { Solvers = [Logging("a"), Logging("b")], Seeds = 3 }).Count);
        Assert.Equal("a0 b0 a1 b1 a2 b2 ", File.ReadAllText(calls));
        Assert.Single(Run(plan));
        Assert.Equal(6, RunTable.Read(Csv).Count);
    }

    [LinuxFact]
    public void Runs_of_another_setting_are_not_mixed_in()
    {
        var plan = Plan(Satisfiable, GoodModel);
        Run(plan);
        string before = File.ReadAllText(Csv);
        void Refused(BenchPlan other, string message) =>
            Assert.Contains(message, Assert.Throws<UserException>(() => Run(other)).Message);
        Refused(plan with { TimeLimit = 5 }, "--time-limit 60");
        Refused(plan with { Solvers = [Mock("s0", GoodModel, "--fast")] }, "with the command");
        using (RunLog.Open(Csv, plan))
            Refused(plan, "another benchmark");
        Refused(Plan(Unsatisfiable, GoodModel), "a different file");
        Assert.Equal(before, File.ReadAllText(Csv));
    }

    [LinuxFact]
    public void Par2_is_the_mean_over_seeds_with_twice_the_limit_for_the_unsolved()
    {
        var plan = Plan(Satisfiable) with { Solvers = [Mock("s", "[ $2 = 0 ] && exit 10; exit 0", "{seed}")], Seeds = 2 };
        var runs = Run(plan);
        var score = BenchSummary.Score(plan, runs)[0];
        Assert.Equal((0.5, (runs[0].Seconds + 120) / 2), (score.Solved, score.Par2));
    }

    [LinuxFact]
    public void An_answer_without_an_exit_is_a_timeout() => Assert.Equal(
        RunStatus.Timeout, Run(Plan(Satisfiable, $"{GoodModel}; tail -f /dev/null") with { TimeLimit = 0.1 })[0].Status);

    [LinuxFact]
    public void Too_many_runs_are_refused_before_any_file_is_made()
    {
        var plan = Plan(Satisfiable, [.. Enumerable.Repeat(GoodModel, 11)]) with { Seeds = 100_000 };
        Assert.Contains("make 1100000 runs", Assert.Throws<UserException>(() => Run(plan)).Message);
        Assert.False(File.Exists(Csv));
    }

    [LinuxFact(cores: 2)]
    public void Jobs_run_at_once_on_different_cores()
    {
        // Each end of a named pipe waits for the other.
        string pipe = folder.PathOf("pipe");
        string Meeting(string name, string step) =>
            $"grep Cpus_allowed: /proc/self/status > {folder.PathOf(name)}; mkfifo {pipe}; {step}; exit 10";
        var runs = Run(Plan(Satisfiable, Meeting("a", $"echo > {pipe}"), Meeting("b", $"cat {pipe}")) with { Jobs = 2 });
        Assert.All(runs, run => Assert.True(run.IsSolved));
        Assert.NotEqual(File.ReadAllText(folder.PathOf("a")), File.ReadAllText(folder.PathOf("b")));
    }

    public void Dispose()
    {
        folder.Dispose();
        progress.Dispose();
    }

    /// <summary>How a solver that always says UNSAT fares before this checker.</summary>
    private RunStatus StatusBy(string checker, string formula)
    {
        File.Delete(Csv);
        return Run(Plan(formula) with
        {
            Solvers = [Mock("s", "exit 20", "{proof}")],
            ProofCheck = ProofCheck.Parse($"sh {folder.Write("checker", checker)} {{}} {{proof}}"),
        })[0].Status;
    }

    private SolverCommand Mock(string name, string script, string more = "") =>
        SolverCommand.Parse($"{name}=sh {folder.Write(name + ".sh", script)} {{}} {more}");

    private BenchPlan Plan(string formula, params string[] scripts) =>
        new(InstanceList.Read(folder.Write("f.cnf", formula)), [.. scripts.Select((script, index) => Mock($"s{index}", script))]);

    private IReadOnlyList<RunRecord> Run(BenchPlan plan) => Benchmark.Run(plan, Csv, progress, _ => { }, default);
}
