using System.Globalization;
using System.Text.RegularExpressions;

namespace ActorSat.Cli.Tests;

/// <summary>The steps of scripts/example, less its build.</summary>
public sealed partial class ExampleScriptTests : IDisposable
{
    private static readonly string ReadFactors =
        $"bash '{Path.Combine(AppContext.BaseDirectory, "shipped", "read-factors.sh")}' f.cnf";

    private readonly Workspace workspace = new();

    [LinuxFact]
    public async Task Workers_exchange_clauses_on_the_way_to_the_factors()
    {
        // A third of the example's size, which only makes it harder to outlast the first search and the specialists.
        var run = await workspace.ShellAsync("unset ACTORSAT_SET; \"$0\" generate semiprimes --size 3 >f.cnf; "
            + $"\"$0\" f.cnf --workers 2 --deterministic | {ReadFactors}");
        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        Assert.Matches("The workers imported [1-9]", run.Output);
        Assert.DoesNotContain("specialist", run.Output);
        var products = Product().Matches(run.Output);
        Assert.Equal(3, products.Count);
        foreach (Match product in products)
        {
            long Number(string name) => long.Parse(product.Groups[name].Value, CultureInfo.InvariantCulture);
            Assert.Equal(Number("number"), Number("a") * Number("b"));
            Assert.Contains($"c product {Number("number")} ", workspace.Read("f.cnf"));
        }
    }

    [LinuxFact]
    public async Task Only_a_model_that_multiplies_back_passes()
    {
        workspace.Write("f.cnf", "c product 6 of variables 1..2 and 3..4\np cnf 4 0\n");
        Assert.Matches("6 = +2 x +3", (await workspace.ShellAsync($"echo v -1 2 3 4 0 | {ReadFactors}")).Output);
        var wrong = await workspace.ShellAsync($"echo v 1 2 3 4 0 | {ReadFactors}");
        Assert.Equal((1, "error: 3 x 3 is 9, not 6\n"), (wrong.ExitCode, wrong.Error));
        Assert.Equal(1, (await workspace.ShellAsync($"echo s UNKNOWN | {ReadFactors}")).ExitCode);
    }

    public void Dispose() => workspace.Dispose();

    [GeneratedRegex(@"(?<number>\d+) = +(?<a>\d+) x +(?<b>\d+)")]
    private static partial Regex Product();
}
