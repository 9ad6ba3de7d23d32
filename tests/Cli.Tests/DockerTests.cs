using System.Text.RegularExpressions;

namespace ActorSat.Cli.Tests;

/// <summary>Holds the documented commands and the compose file to each other. It needs no Docker.</summary>
public sealed partial class DockerTests
{
    private static readonly string Compose = Shipped("compose.yaml");

    private static readonly string[] Commands =
        [.. Shipped("deployment.md").Split('\n').Where(line => line.Contains("docker compose ") && !line.Contains('`'))];

    private static string JobCommand =>
        Commands.Single(command => command.Contains("compose run ") && command.Contains(" solve "));

    [Fact]
    public void No_command_ties_the_job_to_a_node()
    {
        Assert.DoesNotMatch("--exit-code-from|--abort-on-container", string.Concat(Commands) + Compose);
        string[] ups = Array.FindAll(Commands, command => command.Contains("compose up "));
        Assert.All(ups, up => Assert.Matches(" (-d|--wait) .*--scale node=", up));
        Assert.Contains("--no-recreate", ups[1]);
        Assert.DoesNotMatch("(?m)^ +node:", Service("solve"));
    }

    [Fact]
    public void Up_and_down_need_no_variable_and_start_no_job()
    {
        Assert.Contains("docker compose down", Commands);
        Assert.DoesNotMatch(@"\$\{\w+(:?\?|\})", Compose);
        Assert.Contains("profiles:", Service("solve"));
        Assert.DoesNotContain("profiles:", Service("seed") + Service("node"));
    }

    [Fact]
    public void The_job_may_write_its_folder_and_read_the_certificate()
    {
        string job = Service("solve"), image = Shipped("Dockerfile");
        Assert.Contains("working_dir: /output\n", job);
        Assert.Contains("- ${OUTPUT:-output}:/output\n", job);
        Assert.Matches("chown 1654:1654 .*/output", image);
        Assert.Matches(@"OUTPUT=.* --user ""\$\(id -u\)", JobCommand);
        Assert.Contains("USER 1654:1654", image);
        Assert.Contains("group_add: [\"1654\"]", job);
        Assert.Contains("chmod g+r", Service("seed"));
    }

    [Fact]
    public async Task The_documented_options_follow_the_jobs_entry_point()
    {
        using var workspace = new Workspace();
        string formula = workspace.Generate("pigeons", 4);
        string[] entry = EntryPoint().Match(Service("solve")).Groups[1].Value.Replace("/data/formula.cnf", formula).Split(", ");
        var run = await workspace.RunAsync([.. entry, .. JobCommand.Split(" solve ")[1].Split(' ')]);
        Assert.Equal(20, run.ExitCode);
        Assert.True(File.Exists(workspace.PathOf("f.drat")) && File.Exists(workspace.PathOf("f.html")));
    }

    private static string Shipped(string name) =>
        File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "shipped", name)).ReplaceLineEndings("\n");

    private static string Service(string name) => Compose.Split($"\n  {name}:")[1].Split("\n\n")[0];

    [GeneratedRegex(@"entrypoint: \[actorsat, (.*)\]")]
    private static partial Regex EntryPoint();
}
