using System.CommandLine;
using System.Globalization;
using System.Numerics;
using ActorSat.Nodes.Configuration;

namespace ActorSat.Cli.Options;

/// <summary>Makes options. One that is not given has the value null, false or an empty list.</summary>
internal static class Define
{
    public static Option<bool> Switch(string name, string description) => new(name) { Description = description };

    public static Option<string> Text(string name, string helpName, string description, bool required = false) =>
        new(name) { Description = description, HelpName = helpName, Required = required };

    public static Option<string[]> Repeated(string name, string helpName, string description) =>
        new(name) { Description = $"{description} May be repeated.", HelpName = helpName };

    public static Option<T?> Whole<T>(string name, string helpName, string description, bool required = false)
        where T : struct, IBinaryInteger<T>, IMinMaxValue<T>
    {
        var option = Parsed(name, helpName, description, Number<T>, $"a whole number{(T.IsZero(T.MinValue) ? " from 0" : "")}");
        option.Required = required;
        return option;
    }

    public static Option<double?> Real(string name, string helpName, string description) =>
        Parsed(name, helpName, description, Number<double>, "a number such as 12.5");

    /// <summary>Written as any time in the settings is.</summary>
    public static Option<double?> Seconds(string name, string description) =>
        Parsed(name, "S", description, Section.Seconds, "a time such as 30, 1.5s, 200ms or 10m");

    private static T? Number<T>(string text)
        where T : struct, INumber<T> =>
        T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && T.IsFinite(number) ? number : null;

    // The parser's own conversion reads 1,5 as 15, and its complaints name .NET types.
    private static Option<T?> Parsed<T>(string name, string helpName, string description, Func<string, T?> parse, string expected)
        where T : struct => new(name)
        {
            Description = description,
            HelpName = helpName,
            CustomParser = result =>
            {
                var value = parse(result.Tokens[^1].Value);
                if (value is null)
                    result.AddError($"{name} {result.Tokens[^1].Value}: give {expected}");
                return value;
            },
        };
}
