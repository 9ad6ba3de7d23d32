using ActorSat.Nodes.Configuration;
using ActorSat.Solver;

namespace ActorSat.Nodes.Faults;

/// <summary>Reads a fault plan, and refuses any key that would have no effect.</summary>
internal static class FaultPlanReader
{
    private const int Format = 1;
    private const int MostRules = 1000;
    private const double Day = 86_400, Hour = 3600;

    public static readonly string[] ActionNames =
    [
        "crash-worker", "stall-worker", "add-node", "remove-node", "kill-node", "freeze-node",
        "drop", "delay", "repeat", "partition", "heal",
    ];

    public static FaultPlan Read(string path)
    {
        var root = new Section([HoconFiles.Read(path)]);
        if (Given(root, "format") && root.Int("format", 1) > Format)
            throw root.Refusal("format", $"{Format} for this release of ActorSat");
        var faults = root["faults"];
        if (faults.Keys.Count > MostRules)
            throw new UserException($"{path}: a plan may have at most {MostRules} faults");
        var plan = new FaultPlan(
            Given(root, "seed") ? root.Long("seed", long.MinValue, long.MaxValue) : 0,
            Given(root, "nodes") ? root.Int("nodes", 0, FaultPlan.MostNodes) : 0,
            Given(root, "node-workers") ? root.Int("node-workers", 1, Settings.MostWorkers) : 1,
            faults.Keys.ConvertAll(name => ReadRule(path, name, faults[name])));
        if (!root.Has("faults"))
            throw new UserException($"{path}: this is not a fault plan: it has no group 'faults'");
        root.RejectUnread();
        bool startsNodes = plan.Nodes > 0 || plan.Rules.Any(rule => rule.Action == FaultAction.AddNode);
        var idle = plan.Rules.FirstOrDefault(rule => rule.Action is >= FaultAction.RemoveNode and <= FaultAction.FreezeNode);
        return startsNodes || idle is null
            ? plan
            : throw new UserException(
                $"{path}: faults.{idle.Name} needs nodes or add-node: a plan ends only nodes that it started");
    }

    private static FaultRule ReadRule(string path, string name, Section rule)
    {
        if (!rule.Has("action") || !(rule.Has("at") || rule.Has("every")))
            throw new UserException($"{path}: faults.{name} needs an action, and a time in 'at' or 'every'");
        var action = (FaultAction)rule.Choice("action", ActionNames);
        bool onMessages = action is FaultAction.Drop or FaultAction.Delay or FaultAction.Repeat;
        bool mustEnd = action is FaultAction.StallWorker or FaultAction.FreezeNode;
        bool mayEnd = onMessages || action == FaultAction.Partition;
        var at = Given(rule, "at") ? rule.Duration("at", 0, Day) : TimeSpan.Zero;
        return new FaultRule(name, action)
        {
            At = at,
            Every = Given(rule, "every") ? rule.Duration("every", 0.01, Day) : null,
            Until = rule.Has("every") && Given(rule, "until") ? rule.Duration("until", at.TotalSeconds, Day) : TimeSpan.MaxValue,
            // What recurs must end, or it would pile up.
            For = mustEnd || (mayEnd && (Given(rule, "for") || rule.Has("every"))) ? rule.Duration("for", 0.001, Hour) : null,
            Target = action is not (FaultAction.AddNode or FaultAction.Heal) && Given(rule, "target") ? ReadTarget(rule)
                : onMessages ? FaultRule.AllTargets : FaultRule.RandomTarget,
            Share = action is FaultAction.Drop or FaultAction.Repeat ? rule.Number("share", 0, 1) : 0,
            By = action == FaultAction.Delay ? rule.Duration("by", 0.001, 60) : TimeSpan.Zero,
        };
    }

    private static int ReadTarget(Section rule) => rule.Text("target").ToLowerInvariant() switch
    {
        "random" => FaultRule.RandomTarget,
        "all" => FaultRule.AllTargets,
        [>= '0' and <= '9', ..] => rule.Int("target", 0, Settings.MostWorkers),
        _ => throw rule.Refusal("target", "a number from 0, random or all"),
    };

    /// <summary>Whether an optional key is set. Either way it is one to suggest for a misspelling.</summary>
    private static bool Given(Section section, string key)
    {
        section.Allow(key);
        return section.Has(key);
    }
}
