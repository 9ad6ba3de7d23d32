using System.Text;
using ActorSat.Solver;
using ActorSat.Solver.Formats;
using ActorSat.Solver.IO;
using Akka.Configuration.Hocon;

namespace ActorSat.Nodes.Configuration;

/// <summary>Reads HOCON: the defaults that are built in, users' files with their includes, and single assignments.</summary>
internal static class HoconFiles
{
    public const int MostCharacters = HoconLimits.MostCharacters;
    private const int MostIncludes = 100;

    public static Layer BuiltIn(string name)
    {
        using var reader = new StreamReader(typeof(HoconFiles).Assembly.GetManifestResourceStream(name)!);
        return new Layer(name, Parser.Parse(reader.ReadToEnd(), null).Value);
    }

    public static Layer Read(string path)
    {
        int includes = 0;
        var limits = new HoconLimits();
        return new Layer(path, Read(path, 0).Value);

        HoconRoot Read(string file, int depth)
        {
            if (++includes > MostIncludes)
                throw new UserException($"{file}: more than {MostIncludes} includes; does a file include itself?");
            var text = HoconText.Prepare(ReadText(file), file, limits, depth);
            return Parse(text, file, name => Read(Path.Combine(Path.GetDirectoryName(file) ?? "", name), text.IncludeDepth));
        }
    }

    /// <summary>KEY=VALUE, where a value in square brackets is a list and any other is text.</summary>
    public static Layer Assignment(string assignment, string origin)
    {
        int equals = assignment.IndexOf('=', StringComparison.Ordinal);
        string key = assignment[..Math.Max(equals, 0)].Trim(), value = assignment[(equals + 1)..].Trim();
        string[] path = key.Split('.');
        if (path.Length > HoconLimits.DeepestNesting)
            throw new UserException($"{origin}: settings may be nested at most {HoconLimits.DeepestNesting} deep");
        if (Array.IndexOf(path, "") >= 0)
            throw new UserException($"{origin}: expected KEY=VALUE, not '{assignment.ReplaceLineEndings(" ")}'");

        var root = new HoconValue();
        // An IPv6 address with its port starts with a bracket too.
        if (value.StartsWith('[') && !(char.IsAsciiDigit(value[^1]) && value.Contains("]:", StringComparison.Ordinal)))
        {
            root = Parse(HoconText.Prepare($"list = {value}", origin, new(), path.Length - 1), origin, null)
                .Value.GetChildObject("list");
        }
        else
        {
            root.AppendValue(new HoconLiteral { Value = value is ['"', .. var quoted, '"'] ? quoted : value });
        }
        for (int depth = path.Length - 1; depth >= 0; depth--)
            root = Wrap(path[depth], root);
        return new Layer(origin, path[0] is "actorsat" or "akka" ? root : Wrap("actorsat", root));
    }

    public static HoconValue Wrap(string key, HoconValue value)
    {
        var items = new HoconObject();
        items.Items[key] = value;
        var wrapper = new HoconValue();
        wrapper.AppendValue(items);
        return wrapper;
    }

    private static string ReadText(string path)
    {
        using var reader = new StreamReader(UnicodeText.AsUtf8(InputFile.Open(path), path), Encoding.UTF8);
        char[] text = new char[MostCharacters + 1];
        int length = reader.ReadBlock(text);
        return length <= MostCharacters
            ? new string(text, 0, length).ReplaceLineEndings("\n")
            : throw new UserException($"{path}: a settings file may have at most {MostCharacters} characters");
    }

    private static HoconRoot Parse(HoconText text, string origin, Func<string, HoconRoot>? include)
    {
        try
        {
            return Parser.Parse(text.Text, include);
        }
        catch (Exception error) when (error is not (UserException or OutOfMemoryException))
        {
            // The parser throws all kinds, null references among them.
            throw new UserException($"{origin}: this is not valid HOCON: {error.Message.ReplaceLineEndings(" ")}", error);
        }
    }
}
