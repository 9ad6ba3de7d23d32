using System.Text.Json;
using ActorSat.Lab.Tables;

namespace ActorSat.Lab.Portfolios;

/// <summary>A plan beside its yardsticks, for people or for scripts.</summary>
/// <param name="table">Only what fits the planner's cores.</param>
/// <param name="planner">Made the plan.</param>
/// <param name="plan">The plan.</param>
/// <param name="validation">Null if there was none.</param>
internal sealed class PlanReport(CostTable table, Planner planner, Plan plan, Validation? validation)
{
    private readonly Allotment single = table.SingleBest;
    private readonly double[] virtualBest = Objective.CostsOf(table.Allotments);
    private readonly double[] costs = Objective.CostsOf(plan.Members);

    public string Verdict => $"{MethodName} plan for {planner.Cores} {(planner.Cores == 1 ? "core" : "cores")}: "
        + (plan.Optimal ? "proved optimal"
        : planner.Method == Method.Best ? $"not proved optimal in time; no plan costs less than {Spell(plan.LowerBound)}"
        : "not proved optimal");

    private string MethodName => planner.Method.ToString().ToLowerInvariant();

    private double? Cutoff => double.IsFinite(table.Penalty) ? table.Penalty / 2 : null;

    public void WriteText(TextWriter output)
    {
        output.WriteLine($"{table.Instances} instances, {table.Algorithms.Count} algorithms"
            + (Cutoff is null ? "" : $"; a failure costs {table.Penalty}"));
        output.WriteLine(Verdict + "\n");
        int[] leaders = Objective.Leaders(plan.Members);
        int Led(int member) => leaders.Where((leader, instance) => leader == member && costs[instance] < table.Penalty).Count();
        TextTable.Write(
            [
                ["algorithm", "cores", "first on", "cost alone"],
                .. plan.Members.Select((it, place) => new[] { it.Algorithm, $"{it.Cores}", $"{Led(place)}", Spell(it.Total) }),
            ],
            output);
        if (plan.Cores < planner.Cores)
            output.WriteLine($"The plan leaves {planner.Cores - plan.Cores} of the cores free.");
        output.WriteLine();
        string[] Row(string name, double[] each, double? heldOut) =>
            [name, Spell(Objective.Sum(each)), $"{Unsolved(each)}", heldOut is double cost ? Spell(cost) : "-"];
        TextTable.Write(
            [
                ["", "cost", "unsolved", "cross-validated"],
                Row("plan", costs, validation?.Plan),
                Row($"single best ({Allotment.Title(single.Algorithm, single.Cores)})", single.Costs, validation?.SingleBest),
                Row("virtual best", virtualBest, null),
            ],
            output);
        if (validation is { CutShort: true })
            output.WriteLine("The time limit cut short the search in some folds.");
        if (validation?.Plan > validation?.SingleBest * (1 + Objective.Tolerance))
            output.WriteLine("On instances that it has not seen, the plan does worse than the single best.");
    }

    public void WriteJson(Stream output)
    {
        using (var json = new Utf8JsonWriter(output, new JsonWriterOptions { Indented = true, NewLine = "\n" }))
        {
            void Costs(double[] each, double? heldOut)
            {
                json.WriteNumber("cost", Objective.Sum(each));
                json.WriteNumber("unsolved", Unsolved(each));
                if (heldOut is double cost)
                    json.WriteNumber("crossValidatedCost", cost);
            }

            json.WriteStartObject();
            json.WriteString("format", "actorsat-portfolio/1");
            json.WriteString("method", MethodName);
            json.WriteNumber("instances", table.Instances);
            if (Cutoff is double cutoff)
                json.WriteNumber("cutoff", cutoff);
            json.WriteStartObject("cores");
            foreach (var member in plan.Members)
                json.WriteNumber(member.Algorithm, member.Cores);
            json.WriteEndObject();
            Costs(costs, validation?.Plan);
            json.WriteBoolean("optimal", plan.Optimal);
            json.WriteNumber("lowerBound", plan.LowerBound);
            json.WriteNumber("folds", validation?.Folds ?? 0);
            json.WriteStartObject("singleBest");
            json.WriteString("algorithm", single.Algorithm);
            json.WriteNumber("cores", single.Cores);
            Costs(single.Costs, validation?.SingleBest);
            json.WriteEndObject();
            json.WriteStartObject("virtualBest");
            Costs(virtualBest, null);
            json.WriteEndObject();
            json.WriteEndObject();
        }
        output.WriteByte((byte)'\n');
    }

    private static string Spell(double cost) => cost is > 0 and < 1 ? $"{cost:G3}" : $"{cost:F2}";

    private int Unsolved(double[] each) => each.Count(cost => cost >= table.Penalty);
}
