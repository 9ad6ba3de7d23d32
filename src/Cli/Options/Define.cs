using System.CommandLine;
using System.Globalization;
using System.Numerics;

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
        string expected = T.IsZero(T.MinValue) ? "a whole number from 0" : "a whole number";
        return Number<T>(new(name) { Description = description, HelpName = helpName, Required = required }, expected);
    }

    public static Option<double?> Real(string name, string helpName, string description) =>
        Number<double>(new(name) { Description = description, HelpName = helpName }, "a number such as 12.5");

    // The parser's own conversion reads 1,5 as 15, and its complaints name .NET types.
    private static Option<T?> Number<T>(Option<T?> option, string expected)
        where T : struct, INumber<T>
    {
        option.CustomParser = result =>
        {
            string text = result.Tokens[^1].Value;
            if (T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && T.IsFinite(number))
                return number;
            result.AddError($"{option.Name} {text}: give {expected}");
            return null;
        };
        return option;
    }
}
