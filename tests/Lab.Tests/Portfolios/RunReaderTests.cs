using System.Text;
using ActorSat.Lab.Benchmarking;
using ActorSat.Lab.Portfolios;
using ActorSat.Solver;

namespace ActorSat.Lab.Tests.Portfolios;

public class RunReaderTests
{
    private const string Clean = "instance,algorithm,time,status\np,a,1.5,ok\nq,a,2000,timeout\np,b,1250,ok\nq,b,0,ok\n";
    private const string Costs = "a@1: 1.5 4000; b@1: 1250 0";

    private readonly List<string> warnings = [];

    [Theory]
    [InlineData(Clean)]
    [InlineData("```csv\n" + Clean + "```\n")]
    [InlineData("instance,solver,time\n,,(s)\np,a,1.5\nq,a,2000\np,b,1250\nq,b,0\n")]
    [InlineData("Runs, March\r\n\r\nSOLVER;File Name;Time (s);Result\r\nb;q;0;SAT\r\n;;;\r\n"
        + "b;p;1.250,0;UNSAT\r\n\"a\";p;1,5;sat\r\na;q;;Timeout")]
    [InlineData("instance,a,b\np,1.5,\"1,250\"\nq,timeout,0\n")]
    [InlineData("Times;;\nname;b;a\nq;0;2000\np;1 250;1,5 s\nTotal;1250;2001,5\n")]
    [InlineData("\ta\tb\np\t1.5\t1.25e3\nq\t>2000\t0\n")]
    [InlineData("instance,a,Remarks,b\np,1.50,slow,1250.0\nq,timeout,,0\n")]
    [InlineData("solver,p,q\na,1.5,TO\nb,1250,0\n")]
    [InlineData("instance,seed,a,b\np,0,1,1250\np,1,2,NA\nq,0,2500,0\ninstance,seed,a,b\nq,1,crash,0\n")]
    [InlineData("% x\n@RELATION r\n@attribute instance_id STRING\n@attribute 'algorithm' STRING\n@attribute runtime NUMERIC\n"
        + "@attribute runstatus {ok, memout}\n@DATA\n'p, 1', a, 1.5, ok\nq,a,?,memout\n\"p, 1\",'b',1250,ok\nq,b,0,ok\n")]
    public void Every_form_gives_the_same_costs(string text) => Assert.Equal(Costs, Read(text));

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16BE")]
    public void Files_may_have_a_byte_order_mark(string encoding)
    {
        using var folder = new Folder();
        File.WriteAllText(folder.PathOf("runs.csv"), Clean, Encoding.GetEncoding(encoding));
        Assert.Equal(Costs, Spell(new RunReader { Cutoff = 2000 }.ReadFile(folder.PathOf("runs.csv"))));
    }

    [Fact]
    public void A_long_file_is_read_to_its_last_byte()
    {
        using var folder = new Folder();
        var rows = Enumerable.Range(1, 20_000).Select(number => $"i{number},a,{number}\n");
        string path = folder.Write("runs.csv", "instance,algorithm,time\n" + string.Concat(rows));
        Assert.Equal(20_000.0 * 20_001 / 2, new RunReader().ReadFile(path).SingleBest.Total);

        File.AppendAllBytes(path, [0xE9]);
        Assert.Contains(":20002: this is not UTF-8", Assert.Throws<UserException>(() => new RunReader().ReadFile(path)).Message);
    }

    [Theory]
    [InlineData("instance,solver,threads,time\np,a,4,1\np,a,1,3\np,a,1,timeout\n")]
    [InlineData("instance,a,a@4\np,3,1\np,timeout,1\n")]
    public void Cores_are_kept_apart_and_repeats_are_averaged(string text) => Assert.Equal("a@1: 2001.5; a@4: 1", Read(text));

    [Theory]
    [InlineData("instance,algorithm,time\np,a,1\nq,a,2\np,b,3\n")]
    [InlineData("instance,a,b\np,1,3\nq,2,\n")]
    public void A_missing_run_is_reported_and_is_a_failure(string text)
    {
        Assert.Equal("a@1: 1 2; b@1: 3 4000", Read(text));
        Assert.Contains(warnings, warning => warning.Contains("missing runs, counted as failures: b on q"));
        Assert.Contains("b on q", Assert.Throws<UserException>(() => Read(text, cutoff: null)).Message);
    }

    [Fact]
    public void A_cutoff_that_comes_from_the_timeouts_is_announced()
    {
        Assert.Equal(Costs, Read(Clean, cutoff: null));
        Assert.Contains("taken to be 2000", Assert.Single(warnings));
    }

    [Theory]
    [InlineData("status", "true", "false", "10 5")]
    [InlineData("result", "TRUE", "false(unreach-call)", "10 5")]
    [InlineData("answer", "yes", "no", "10 5")]
    [InlineData("solved", "true", "false", "10 4000")]
    [InlineData("Success", "1", "0", "10 4000")]
    [InlineData("timed_out", "False", "True", "10 4000")]
    [InlineData("timeout", "60", "60", "10 5")]
    [InlineData("result,solved", "false,true", "false,false", "10 4000")]
    [InlineData("status,solved", "sat,yes", ",no", "10 4000")]
    [InlineData("status,category", "false,correct", "true,wrong", "10 4000")]
    [InlineData("status,category", "false,crafted", "true,random", "10 5")]
    public void The_heading_decides_what_false_means(string heading, string first, string second, string costs) =>
        Assert.Equal($"a@1: {costs}", Read($"instance,solver,time,{heading}\np,a,10,{first}\nq,a,5,{second}\n"));

    [Fact]
    public void False_is_an_answer_only_with_a_time_below_the_cutoff()
    {
        Assert.Equal("a@1: 5 4000 4000", Read("instance,solver,time,status\np,a,5,false\nq,a,2000,false\nr,a,,false\n"));
        Assert.Contains("t:2: 'false' is taken for an answer", Assert.Single(warnings));
    }

    [Theory]
    [InlineData("TIMEOUT (true)")]
    [InlineData("TIMEOUT (false(unreach-call))")]
    [InlineData("OUT OF MEMORY")]
    [InlineData("OUT OF JAVA MEMORY")]
    [InlineData("out_of_memory (ERROR (1))")]
    [InlineData("ERROR (recursion)")]
    [InlineData("SEGMENTATION FAULT")]
    [InlineData("KILLED BY SIGNAL 9")]
    [InlineData("ABORTED")]
    [InlineData("EXCEPTION")]
    [InlineData("FILES-SIZE LIMIT")]
    public void BenchExec_failures_are_failures(string status) => Assert.Equal(
        "x@1: 1.5 1800.4; y@1: 1800.4 2",
        Read($"file,solver,cputime,status\na,x,1.5,true\na,y,900.2,TIMEOUT (true)\nb,x,30,{status}\nb,y,2,false\n",
            cutoff: status.StartsWith('T') ? 900.2 : null));

    [Theory]
    [InlineData("@relation r\n@attribute instance_id string\n@attribute algorithm string\n@attribute PAR10 numeric\n"
        + "@attribute runstatus {ok,timeout}\n@data\np,a,1,ok\nq,a,1000,timeout\np,b,90,ok\nq,b,90,ok\n")]
    [InlineData("instance,solver,par10,status\np,a,1,ok\nq,a,1000,memout\np,b,90,ok\nq,b,90,ok\n")]
    [InlineData("instance,solver,PAR10\np,a,1\nq,a,1000\np,b,90\nq,b,90\n")]
    [InlineData("instance,solver,PAR-2 score,solved\np,a,1,1\nq,a,200,0\np,b,90,1\nq,b,90,1\n")]
    [InlineData("instance,solver,PAR10,status\np,a,1,ok\nq,a,100,timeout\np,b,90,ok\nq,b,90,ok\n")]
    public void A_penalised_score_is_not_the_cutoff(string text)
    {
        Assert.Equal("a@1: 1 200; b@1: 90 90", Read(text, cutoff: null));
        Assert.Contains("taken to be 100,", Assert.Single(warnings));
    }

    [Fact]
    public void Scores_with_no_failure_among_them_stay_as_they_are() =>
        Assert.Equal("a@1: 20 90", Read("instance,solver,PAR10\np,a,20\nq,a,90\n", cutoff: null));

    [Theory]
    [InlineData("100", "a@1: 1 200")]
    [InlineData("'?'", "a@1: 1 2000")]
    public void An_ASlib_scenario_brings_its_cutoff(string stated, string costs)
    {
        using var folder = new Folder();
        folder.Write("description.txt", $"algorithm_cutoff_memory: 8\nalgorithm_cutoff_time: {stated}\n");
        string path = folder.Write("algorithm_runs.arff", "@relation r\n@attribute instance_id string\n"
            + "@attribute algorithm string\n@attribute runtime numeric\n@attribute runstatus {ok,timeout}\n"
            + "@data\np,a,1,ok\nq,a,1000,timeout\n");
        Assert.Equal(costs, Spell(new RunReader().ReadFile(path)));
    }

    [Fact]
    public void A_bench_CSV_brings_its_cutoff_and_cores()
    {
        static string Row(string solver, RunStatus status) => RunTable.Format(new RunRecord
        {
            Instance = "p.cnf",
            Fingerprint = "0",
            Solver = solver,
            Command = "x {}",
            Seed = 0,
            TimeLimit = 60,
            Jobs = 3,
            Seconds = 0.25,
            PeakMegabytes = 1,
            Status = status,
        });
        string csv = RunTable.Header + Row("=a@2", RunStatus.Unsat) + Row("b", RunStatus.Wrong);
        Assert.Equal("=a@2: 0.25; b@1: 120", Read(csv, cutoff: null));
        Assert.Contains("wrong answers", Assert.Single(warnings));
        Assert.Contains("cut short", Assert.Throws<UserException>(() => Read(csv[..^11])).Message);
        Assert.Contains("later release", Assert.Throws<UserException>(() => Read(csv.Replace("bench/1", "bench/2"))).Message);
    }

    [Theory]
    [InlineData("instance;a;b\np;1.250;3\n", "t:2: '1.250' could have a decimal mark or a thousands mark")]
    [InlineData("instance;a;b\np;1,5;2.5\n", "t:2: '2.5' does not fit the decimal comma")]
    [InlineData("instance,a,b\np,1,5,2,5\n", "t:2: this row has a cell with no heading")]
    [InlineData("instance,a,b\np,1,-2\n", "'-2' under 'b'")]
    [InlineData("instance,a,a\np,1,2\n", "two columns are named 'a'")]
    [InlineData("instance,solver,cpu time,wall time\np,a,1,2\n", "--time-column")]
    [InlineData("instance,engine,time\np,1,2\n", "no algorithm")]
    [InlineData("instance,solver,time,status\np,a,1,maybe\n", "status 'maybe'")]
    [InlineData("instance,solver,time,cores\np,a,1,0\n", "'0' cores")]
    [InlineData("instance,solver,time,cutoff\np,a,1,10\np,b,1,20\n", "t:3: the time limit 20")]
    [InlineData("instance,a,b\np,1,crash\n", "t:2: this run failed")]
    [InlineData("a,b\n1,2\n", "could be an algorithm or the instances")]
    [InlineData("p,1,2\nq,3,4\n", "no header")]
    [InlineData("instance,solver,time\n", "no runs")]
    [InlineData("", "found no table")]
    public void Doubt_is_named(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<UserException>(() => Read(text, cutoff: null)).Message);

    [Fact]
    public void A_plan_keeps_names_as_text_and_overwrites_only_plans()
    {
        using var folder = new Folder();
        string path = folder.PathOf("plan.conf"), notes = folder.Write("notes.txt", "mine");
        string[] names = ["a \"b\" \\ # c", "${HOME}", "x, y] // z", "true", "null", "007", "é"];
        new PlanFile(names, []).Write(path, "remark");
        Assert.Equal(names, PlanFile.ReadLineUp(path, "known", names));
        PlanFile.CheckOutput(path, "--output", notes);
        Assert.Throws<UserException>(() => PlanFile.CheckOutput(notes, "--output", path));
        Assert.Contains(
            "'é' is not known", Assert.Throws<UserException>(() => PlanFile.ReadLineUp(path, "known", names[..^1])).Message);

        File.WriteAllText(path, File.ReadAllText(path).Replace("plan/1", "plan/2"));
        Assert.Contains("later release", Assert.Throws<UserException>(() => PlanFile.Read(path)).Message);
    }

    private static string Spell(CostTable table) =>
        string.Join("; ", table.Allotments.Select(each => $"{each.Algorithm}@{each.Cores}: {string.Join(' ', each.Costs)}"));

    private string Read(string text, double? cutoff = 2000) =>
        Spell(new RunReader { Cutoff = cutoff, Warn = warnings.Add }.Read(() => new StringReader(text), "t"));
}
