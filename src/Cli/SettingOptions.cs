using System.CommandLine;
using ActorSat.Nodes.Configuration;

namespace ActorSat.Cli;

/// <summary>
/// The options that change settings: --config, then --set, then those that are short for one setting each.
/// Later ones win.
/// </summary>
internal sealed class SettingOptions
{
    private readonly Option<string[]> files = new("--config")
    {
        Description = "A HOCON file that overrides the defaults. May be repeated.",
        HelpName = "FILE",
    };

    private readonly Option<string[]> assignments = new("--set")
    {
        Description = "One setting, such as engine.modes=stable. May be repeated.",
        HelpName = "KEY=VALUE",
    };

    private readonly List<Shorthand> shorthands = [];
    private readonly Command command;

    public SettingOptions(Command command)
    {
        this.command = command;
        command.Options.Add(files);
        command.Options.Add(assignments);
    }

    public void AddValue(string name, string helpName, string key, string description) =>
        Add(new Option<string>(name) { Description = description, HelpName = helpName }, key);

    public void AddSwitch(string name, string key, string description) => Add(new Option<bool>(name) { Description = description }, key);

    public string[] Files(ParseResult parsed) => parsed.GetValue(files) ?? [];

    public Settings Read(ParseResult parsed)
    {
        var layers = new List<Layer>();
        foreach (string file in Files(parsed))
            layers.Add(HoconFiles.Read(file));
        foreach (string assignment in parsed.GetValue(assignments) ?? [])
            layers.Add(HoconFiles.Assignment(assignment, "--set"));
        foreach (var (option, key) in shorthands)
        {
            if (parsed.GetResult(option) is { Implicit: false } given)
                layers.Add(HoconFiles.Assignment($"{key}={(given.Tokens.Count > 0 ? given.Tokens[^1].Value : "on")}", option.Name));
        }
        return SettingsReader.Read(layers);
    }

    private void Add(Option option, string key)
    {
        command.Options.Add(option);
        shorthands.Add(new Shorthand(option, key));
    }

    private sealed record Shorthand(Option Option, string Key);
}
