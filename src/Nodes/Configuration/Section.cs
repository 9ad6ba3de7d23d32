using System.Globalization;
using ActorSat.Solver;
using Akka.Configuration.Hocon;

namespace ActorSat.Nodes.Configuration;

/// <summary>One source of settings, and the name under which errors blame it.</summary>
internal sealed record Layer(string Origin, HoconValue Root);

/// <summary>
/// A HOCON object as several layers define it, the first one winning. Its readers check type and range, and name the
/// source and the key when they refuse. It remembers what was read, so that anything else is known to be a mistake.
/// </summary>
internal sealed class Section
{
    private const int LongestKeyShown = 60;

    private readonly List<(string Origin, string Path, HoconObject Items)> layers = [];
    private readonly HashSet<string> keysRead = [];
    private readonly List<Section> children = [];

    public Section(IEnumerable<Layer> sources)
    {
        foreach (var source in sources)
        {
            if (source.Root.GetObject() is { } items)
                layers.Add((source.Origin, "", items));
        }
    }

    private Section()
    {
    }

    /// <summary>The keys of all layers, the last layer's first.</summary>
    public List<string> Keys
    {
        get
        {
            var keys = new List<string>();
            for (int i = layers.Count - 1; i >= 0; i--)
            {
                foreach (string key in layers[i].Items.Items.Keys)
                {
                    if (!keys.Contains(key))
                        keys.Add(key);
                }
            }
            return keys;
        }
    }

    public bool Has(string key) => Find(key) is not null;

    /// <summary>The source whose value for a key wins, or null if none has it.</summary>
    public string? OriginOf(string key) => Find(key)?.Origin;

    public Section this[string key]
    {
        get
        {
            keysRead.Add(key);
            var child = new Section();
            foreach (var (origin, path, items) in layers)
            {
                if (items.GetKey(key) is not { } value)
                    continue;
                // Akka reads "{}" as a value with nothing in it.
                if (value.GetObject() is { } inner)
                    child.layers.Add((origin, $"{path}{key}.", inner));
                else if (!value.IsEmpty)
                    throw new UserException($"{origin}: {path}{key} is a group of settings, and takes no value");
            }
            children.Add(child);
            return child;
        }
    }

    /// <summary>This section, with another to supply what it lacks.</summary>
    public Section Over(Section fallback)
    {
        var both = new Section();
        both.layers.AddRange(layers);
        both.layers.AddRange(fallback.layers);
        children.Add(both);
        layers.Clear();
        return both;
    }

    /// <summary>Accepts a key without reading it.</summary>
    public void Allow(string key) => keysRead.Add(key);

    public string Text(string key) => Value(key).IsString() ? Value(key).GetString() ?? "" : throw Refusal(key, "a single value");

    public IList<string> Texts(string key)
    {
        var value = Value(key);
        if (!value.IsArray())
            return value.IsString() ? Text(key).Split(',', StringSplitOptions.TrimEntries) : throw Refusal(key, "a list");
        var texts = new List<string>();
        // Akka reads even a quoted "null" as no value, and in a list it can only be a name.
        foreach (var item in value.GetArray())
            texts.Add(item.IsString() ? item.GetString() ?? "null" : throw Refusal(key, "a list of single values"));
        return texts;
    }

    public long Long(string key, long least, long most = long.MaxValue >> 8) =>
        long.TryParse(Text(key), NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long value)
        && value >= least && value <= most
            ? value
            : throw Refusal(key, $"a whole number from {least} to {most}");

    public int Int(string key, int least, int most = int.MaxValue) => (int)Long(key, least, most);

    public double Number(string key, double least, double most) =>
        double.TryParse(Text(key), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && value >= least && value <= most
            ? value
            : throw Refusal(key, string.Create(CultureInfo.InvariantCulture, $"a number from {least} to {most}"));

    public bool Flag(string key) => Text(key).ToUpperInvariant() switch
    {
        "ON" or "TRUE" or "YES" or "1" => true,
        "OFF" or "FALSE" or "NO" or "0" => false,
        _ => throw Refusal(key, "on or off"),
    };

    /// <summary>A number with ms, s, m, h or d after it, or seconds if there is no unit. Null if it is no time.</summary>
    public static double? Seconds(string text)
    {
        int unit = text.Length;
        while (unit > 0 && char.IsAsciiLetter(text[unit - 1]))
            unit--;
        double scale = text[unit..] switch
        {
            "ms" => 0.001,
            "" or "s" => 1,
            "m" => 60,
            "h" => 3600,
            "d" => 86400,
            _ => double.NaN,
        };
        return double.TryParse(text.AsSpan(0, unit), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && value * scale is >= 0 and <= 1e9
            ? value * scale
            : null;
    }

    public TimeSpan Duration(string key) =>
        TimeSpan.FromSeconds(Seconds(Text(key)) ?? throw Refusal(key, "a time such as 30, 1.5s, 200ms or 10m"));

    /// <summary>A time within limits, which are in seconds.</summary>
    public TimeSpan Duration(string key, double least, double most) =>
        Duration(key) is var time && time.TotalSeconds >= least && time.TotalSeconds <= most
            ? time
            : throw Refusal(key, string.Create(CultureInfo.InvariantCulture, $"a time from {least} to {most} seconds"));

    /// <summary>The position of the value among some names.</summary>
    public int Choice(string key, params string[] names)
    {
        string text = Text(key);
        for (int index = 0; index < names.Length; index++)
        {
            if (names[index].Equals(text, StringComparison.OrdinalIgnoreCase))
                return index;
        }
        throw Refusal(key, $"one of {string.Join(", ", names)}");
    }

    public UserException Refusal(string key, string expected)
    {
        var (origin, path, value) = Find(key)!.Value;
        string found = value.IsString() ? $", not '{value.GetString()?.ReplaceLineEndings(" ")}'" : "";
        return new UserException($"{origin}: {path}{key} must be {expected}{found}");
    }

    /// <summary>Refuses the first key, here or below, that nothing has read, and suggests the nearest one that was.</summary>
    public void RejectUnread() => RejectUnread(this);

    private void RejectUnread(Section root)
    {
        foreach (var (origin, path, items) in layers)
        {
            foreach (var (key, value) in items.Items)
            {
                if (keysRead.Contains(key))
                    continue;
                string suggestion = Spelling.Suggest(path + Brief(Leaf(key, value)), root.Known());
                throw new UserException($"{origin}: there is no setting {path}{Brief(key)}{suggestion}");
            }
        }
        foreach (var child in children)
            child.RejectUnread(root);
    }

    // A file that holds no settings at all, such as a formula, reads as one long key.
    private static string Brief(string key) =>
        key.Take(LongestKeyShown).TakeWhile(symbol => !char.IsControl(symbol)).Count() is var shown && shown < key.Length
            ? $"{key[..shown]}..."
            : key;

    private static string Leaf(string key, HoconValue value) =>
        value.GetObject() is { Items.Count: > 0 } inner
            ? $"{key}.{inner.Items.Select(item => Leaf(item.Key, item.Value)).First()}"
            : key;

    private IEnumerable<string> Known() =>
        layers.SelectMany(layer => keysRead.Select(key => layer.Path + key))
            .Concat(children.SelectMany(child => child.Known()));

    private HoconValue Value(string key)
    {
        keysRead.Add(key);
        if (Find(key) is { } found)
            return found.Value;
        string place = layers.Count == 0 ? "" : $"{layers[0].Origin}: {layers[0].Path}";
        throw new UserException($"{place}{key} is missing");
    }

    private (string Origin, string Path, HoconValue Value)? Find(string key)
    {
        foreach (var (origin, path, items) in layers)
        {
            if (items.GetKey(key) is { } value)
                return (origin, path, value);
        }
        return null;
    }
}
