using System.Globalization;

namespace ActorSat.Cli.Tests;

/// <summary>What users' scripts rely on in every run.</summary>
internal static class Expect
{
    /// <summary>Checks the competition format and the exit code, and returns the model without its closing 0.</summary>
    public static int[] Status(string status, Run run)
    {
        int exitCode = status switch { "SATISFIABLE" => 10, "UNSATISFIABLE" => 20, _ => 0 };
        Assert.True(run.ExitCode == exitCode, $"expected {status}: {run}");
        Assert.EndsWith("\n", run.Output);
        string[] lines = run.Output[..^1].Split('\n');
        Assert.All(lines, line => Assert.Matches("^[csv] .{1,4093}$", line));
        Assert.Equal($"s {status}", Assert.Single(lines, line => line[0] == 's'));

        int[] values =
        [
            .. lines.Where(line => line[0] == 'v').SelectMany(line => line.Split(' ')[1..])
                .Select(word => int.Parse(word, CultureInfo.InvariantCulture)),
        ];
        if (values.Length == 0)
            return values;
        Assert.Equal("SATISFIABLE", status);
        Assert.Equal([.. Enumerable.Range(1, values.Length - 1), 0], values.Select(Math.Abs));
        return values[..^1];
    }

    public static void Model(int[] literals, Run run) => Assert.Equal(literals, Status("SATISFIABLE", run));

    /// <summary>One line on standard error, exit code 1, and no answer.</summary>
    public static void Error(string cause, Run run)
    {
        Assert.True(run.ExitCode == 1, $"expected an error: {run}");
        Assert.StartsWith("actorsat: error: ", run.Error);
        Assert.Contains(cause, Assert.Single(run.Error.TrimEnd().Split('\n')));
        Assert.DoesNotMatch("(?m)^[sv] ", run.Output);
    }

    public static void Verified(Run check) => Assert.True(check.ExitCode == 0 && check.Output.Contains("s VERIFIED"), $"{check}");
}
