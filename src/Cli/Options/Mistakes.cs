using System.CommandLine;
using System.CommandLine.Parsing;
using ActorSat.Solver;

namespace ActorSat.Cli.Options;

/// <summary>Names what is wrong with a command line.</summary>
internal static class Mistakes
{
    /// <summary>Refuses a first word that looks like a command, and is neither a command nor a file.</summary>
    public static void RejectUnknownCommand(string word, IEnumerable<string> commands)
    {
        if (word is [not '-', ..] && !Path.Exists(word) && word.All(char.IsAsciiLetter))
            throw Unknown("command or file", word, commands, "actorsat");
    }

    public static void Reject(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        string usage = command is RootCommand ? "actorsat" : $"actorsat {command.Name}";
        RejectMisplacedOptions(parsed.Tokens, command, usage);
        if (parsed.Errors.Count > 0)
            throw new UserException(Cause(parsed, command) + SeeHelp(usage));
    }

    public static bool TakesValue(string word, Command command) => OptionNamed(word, command) is not (null or Option<bool>);

    /// <summary>The parser would take them for file names or for values.</summary>
    private static void RejectMisplacedOptions(IReadOnlyList<Token> tokens, Command command, string usage)
    {
        for (int i = 1; i < tokens.Count && tokens[i].Type != TokenType.DoubleDash; i++)
        {
            if (tokens[i].Type != TokenType.Argument || !LooksLikeOption(tokens[i].Value))
                continue;
            string name = tokens[i].Value.Split('=')[0];
            if (OptionNamed(name, command) is not null)
                throw new UserException($"{tokens[i - 1].Value} needs a value before {name}");
            // A value may start with one dash.
            if (name is not ['-', '-', ..] && TakesValue(tokens[i - 1].Value, command))
                continue;
            throw OtherSolvers.Hint(name, command) is { } hint
                ? new UserException($"there is no option {name}{hint}")
                : Unknown("option", name, command.Options.Select(option => option.Name), usage);
        }
    }

    private static Option? OptionNamed(string name, Command command) =>
        command.Options.FirstOrDefault(option => option.Name == name || option.Aliases.Contains(name));

    private static bool LooksLikeOption(string word) =>
        word is ['-', '-', ..] || (word is ['-', var letter, ..] && char.IsAsciiLetter(letter) && !Path.Exists(word));

    private static string Cause(ParseResult parsed, Command command)
    {
        if (parsed.UnmatchedTokens is [var extra, ..])
        {
            var takes = command.Arguments.Select(argument => argument.Name).Append("options");
            return $"'{extra}' was not expected: {command.Name} takes {string.Join(" and ", takes)}";
        }
        var needed = command.Arguments.Where(argument => argument.Arity.MinimumNumberOfValues > 0);
        return needed.FirstOrDefault(argument => parsed.GetResult(argument) is not { Tokens.Count: > 0 }) is { } absent
            ? $"{command.Name} needs {absent.Name}"
            : parsed.Errors[0].Message.TrimEnd('.');
    }

    private static UserException Unknown(string kind, string word, IEnumerable<string> known, string usage) =>
        new($"there is no {kind} {word}{(Spelling.Suggest(word, known) is [_, ..] nearest ? nearest : SeeHelp(usage))}");

    private static string SeeHelp(string usage) => $"; see '{usage} --help'";
}
