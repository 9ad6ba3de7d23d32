using ActorSat.Solver.Core;
using ActorSat.Solver.Sharing;
using ActorSat.Solver.Sharing.Rewards;
using ActorSat.Solver.Sharing.Selections;
using ActorSat.Solver.Sharing.Stores;
using ActorSat.Solver.Sharing.Topologies;

namespace ActorSat.Nodes.Configuration;

/// <summary>Reads <c>actorsat.sharing</c>: checks every policy, and returns the one in use.</summary>
internal static class SharingReader
{
    private const string BuiltIn = "sharing.conf";

    public static (SharingOptions Options, bool Relay) Read(Section sharing)
    {
        var (defaults, policies) = (sharing["defaults"], sharing["policies"]);
        ReadPolicy(defaults);
        bool relay = defaults.Flag("relay");
        string[] names = [.. policies.Keys];
        string wanted = names[sharing.Choice("policy", names)];
        SharingOptions? chosen = null;
        foreach (string name in names)
        {
            var own = policies[name];
            // Otherwise a change to a misspelt policy would define a new one, and have no effect.
            if (!own.Has("selection"))
                throw policies.Refusal(name, "a policy that exists, or a new one that names its selection");
            var policy = own.Over(defaults);
            var options = ReadPolicy(policy);
            bool relays = policy.Flag("relay");
            if (name == wanted)
                (chosen, relay) = (Combine(options with { Policy = name, Graph = ReadGraph(sharing) }, policy, sharing), relays);
        }
        return (chosen!, relay && chosen is { Store: "log", Graph: null });
    }

    private static SharingOptions ReadPolicy(Section policy) => new()
    {
        Enabled = policy.Flag("enabled"),
        Topology = policy.Text("topology").ToLowerInvariant(),
        Selection = policy.Text("selection").ToLowerInvariant(),
        Reward = policy.Text("reward").ToLowerInvariant(),
        Store = policy.Text("store").ToLowerInvariant(),
        Export = new ExportLimits(
            policy.Int("export-size", 2, 1000), policy.Int("export-glue", 0, 255), policy.Int("short-size", 0, 1000)),
        Order = (ClauseOrder)policy.Choice("order", "glue", "size"),
        GluePenalty = policy.Int("glue-penalty", 0, 255),
        FilterClauses = policy.Int("filter-clauses", 1, 10_000_000),
        FilterDeleted = policy.Flag("filter-deleted"),
        PullTicks = policy.Long("pull-ticks", 1),
        PullConflicts = policy.Int("pull-conflicts", 0),
        Emitters = policy.Int("emitters", 1, Settings.MostWorkers),
        EmitterShare = policy.Number("emitter-share", 0, 1),
        InflowLiterals = policy.Int("inflow-literals", 0),
        NewcomerDelay = policy.Int("newcomer-delay", 0),
        BufferLiterals = policy.Int("buffer-literals", 1, 10_000_000),
        ReplyLiterals = policy.Int("reply-literals", 1, SharingOptions.MostReplyLiterals),
        ReplyClauses = policy.Int("reply-clauses", 1),
        WarmLiterals = policy.Int("warm-literals", 0, SharingOptions.MostReplyLiterals),
        Backlog = policy.Flag("backlog"),
        EmptyReplies = policy.Flag("empty-replies"),
        Replication = policy.Int("replication", 1, Settings.MostWorkers),
        MergeLiterals = policy.Int("merge-literals", 1, SharingOptions.MostReplyLiterals),
        Links = policy.Int("links", 2, Settings.MostWorkers),
        Branching = policy.Int("branching", 2, Settings.MostWorkers),
        Discount = policy.Number("discount", 0, 1),
        ScaleDiscount = policy.Number("scale-discount", 0, 1),
        Epsilon = policy.Number("epsilon", 0, 1),
        Window = policy.Int("window", 1, 10_000),
        Threshold = (ThresholdMethod)policy.Choice("threshold", "m1", "m2", "m3", "m4"),
        Lambda = policy.Number("lambda", 0, 1),
        Eta = policy.Number("eta", 0.001, 1),
        Alpha = policy.Number("alpha", 0.01, 100),
    };

    /// <summary>The text wins, so that a node which is sent a job's graph never opens the job's file.</summary>
    private static Graph? ReadGraph(Section sharing)
    {
        var (text, file) = (sharing.Text("graph"), sharing.Text("graph-file"));
        return text != "" ? PajekReader.Read(text, "sharing.graph") : file != "" ? PajekReader.ReadFile(file) : null;
    }

    /// <summary>Checks that the parts exist and fit together.</summary>
    private static SharingOptions Combine(SharingOptions options, Section policy, Section sharing)
    {
        Require<Topology>(policy, "topology");
        Require<Selection>(policy, "selection");
        Require<Reward>(policy, "reward");
        Require<Store>(policy, "store");
        if (options is { Topology: "pajek", Graph: null })
            throw policy.Refusal("topology", "one that needs no graph, as sharing.graph-file is not set");
        if (options is { Store: "merge", Graph: not null })
            throw sharing.Refusal(sharing.Text("graph") != "" ? "graph" : "graph-file", "empty, as a merge runs on its own tree");
        if (options is { Store: "merge", Topology: not "tree" })
            throw policy.Refusal("topology", "tree, as the store is merge");
        if (options is { Store: "merge", Selection: not "all" })
            throw policy.Refusal("selection", "all, as the store is merge");
        return options.Graph is null ? options : options with { Topology = "pajek" };
    }

    private static void Require<TKind>(Section policy, string key)
    {
        // The first look-up of a type by name takes milliseconds, which an easy formula would notice.
        // Built-in names are tested. Their layer is told by identity, since a user's file may be called the same.
        if (!ReferenceEquals(policy.OriginOf(key), BuiltIn) && !Parts.Exists<TKind>(policy.Text(key)))
            throw policy.Refusal(key, $"one of {string.Join(", ", Parts.Names<TKind>())}");
    }
}
