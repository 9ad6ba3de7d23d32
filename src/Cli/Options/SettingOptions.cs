using System.CommandLine;
using ActorSat.Nodes.Configuration;

namespace ActorSat.Cli.Options;

/// <summary>
/// The options that change settings: --config, then --set, then those that are short for one setting each.
/// Later ones win, and all win over the same options given in the environment, as ACTORSAT_TIME_LIMIT for --time-limit.
/// </summary>
internal sealed class SettingOptions
{
    private readonly Option<string[]> files = Define.Repeated("--config", "FILE", "A HOCON file that overrides the defaults.");

    private readonly Option<string[]> assignments =
        Define.Repeated("--set", "KEY=VALUE", "One setting, such as engine.modes=stable.");

    private readonly List<Shorthand> shorthands = [];
    private readonly Command command;

    public SettingOptions(Command command)
    {
        this.command = command;
        command.Options.Add(files);
        command.Options.Add(assignments);
    }

    public void AddValue(string name, string helpName, string key, string description) =>
        Add(Define.Text(name, helpName, description), key);

    public void AddSwitch(string name, string key, string description) => Add(Define.Switch(name, description), key);

    public void AddSeed() => AddValue("--seed", "N", "seed", "The seed of every random choice. Default: 0.");

    public void AddSearch()
    {
        AddValue("--sharing", "POLICY", "sharing.policy",
            "Whom workers pull clauses from: auto (the default), none, all, random, bess, gossip or sync.");
        AddValue("--split", "auto|on|off", "split.mode",
            "Whether workers divide the formula into cubes. Default: auto, as far as that pays.");
    }

    public void AddProofs()
    {
        AddValue("--proof-format", "binary|text|lrat|lrat-text", "proof-format",
            "How the proof is written: binary (the default) or text for DRAT, or trimmed LRAT.");
        AddSwitch("--verify", "verify", "Answer UNSATISFIABLE only once the built-in checker has accepted a proof.");
    }

    public void AddNetwork(bool listens)
    {
        if (listens)
        {
            AddValue("--listen", "HOST:PORT", "cluster.listen", "Where other processes of the cluster reach this one.");
            AddValue("--public", "HOST[:PORT]", "cluster.public", "The address that they use, if not the one it listens on.");
        }
        AddValue("--join", "HOST:PORT", "cluster.join", "A node of the cluster, or several with commas between.");
        AddValue("--certificate", "FILE", "cluster.certificate", "Use mutual TLS, with the file from 'actorsat certificate'.");
        AddSwitch("--insecure", "cluster.insecure", "Go beyond loopback with no certificate.");
    }

    /// <summary>Every settings file that the run reads.</summary>
    public string[] Files(ParseResult parsed) =>
        FromEnvironment(files) is { } file ? [file, .. parsed.GetValue(files) ?? []] : parsed.GetValue(files) ?? [];

    public Settings Read(ParseResult parsed)
    {
        var layers = new List<Layer>();
        if (FromEnvironment(files) is { } inherited)
            layers.Add(HoconFiles.Read(inherited));
        foreach (string assignment in FromEnvironment(assignments)?.Split(';', StringSplitOptions.RemoveEmptyEntries) ?? [])
            layers.Add(HoconFiles.Assignment(assignment, VariableOf(assignments)));
        foreach (var (option, key) in shorthands)
        {
            if (FromEnvironment(option) is { } value)
                layers.Add(HoconFiles.Assignment($"{key}={value}", VariableOf(option)));
        }
        foreach (string file in parsed.GetValue(files) ?? [])
            layers.Add(HoconFiles.Read(file));
        foreach (string assignment in parsed.GetValue(assignments) ?? [])
            layers.Add(HoconFiles.Assignment(assignment, "--set"));
        foreach (var (option, key) in shorthands)
        {
            if (parsed.GetResult(option) is { Implicit: false, Tokens: var words })
                layers.Add(HoconFiles.Assignment($"{key}={(words.Count > 0 ? words[^1].Value : "on")}", option.Name));
        }
        return SettingsReader.Read(layers);
    }

    private static string VariableOf(Option option) => "ACTORSAT_" + option.Name[2..].Replace('-', '_').ToUpperInvariant();

    // Compose files and unit files set a variable to nothing where they mean to leave it out.
    private static string? FromEnvironment(Option option) =>
        Environment.GetEnvironmentVariable(VariableOf(option)) is { Length: > 0 } value ? value : null;

    private void Add(Option option, string key)
    {
        command.Options.Add(option);
        shorthands.Add(new Shorthand(option, key));
    }

    private sealed record Shorthand(Option Option, string Key);
}
