using System.CommandLine;
using System.Globalization;
using ActorSat.Solver;

namespace ActorSat.Cli.Options;

/// <summary><c>--all-models [N]</c>.</summary>
internal sealed class AllModelsOption
{
    private const string Name = "--all-models";
    private const string All = "all";

    public Option<string> Option { get; } =
        Define.Text(Name, "N", "List every model, or the first N if a number follows. It uses one core.");

    /// <summary>Supplies the value where none follows, or the parser would take the formula's file for it.</summary>
    public static string[] Complete(string[] arguments)
    {
        string[] completed = [.. arguments];
        for (int i = 0; i < arguments.Length && arguments[i] != "--"; i++)
        {
            if (arguments[i] == Name && !(i + 1 < arguments.Length && IsValue(arguments[i + 1])))
                completed[i] = $"{Name}={All}";
        }
        return completed;
    }

    /// <summary>The most models to list, or null without the option.</summary>
    public long? Read(ParseResult parsed) => parsed.GetValue(Option) switch
    {
        null => null,
        All => long.MaxValue,
        var text when long.TryParse(text, CultureInfo.InvariantCulture, out long most) && most > 0 => most,
        var text => throw new UserException($"{Name} {text}: expected a whole number from 1, or none for all models"),
    };

    private static bool IsValue(string word) => word == All || double.TryParse(word, CultureInfo.InvariantCulture, out _);
}
