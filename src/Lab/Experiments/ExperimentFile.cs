using ActorSat.Lab.Tables;
using ActorSat.Nodes.Configuration;
using ActorSat.Solver;
using ActorSat.Solver.IO;
using Akka.Configuration.Hocon;

namespace ActorSat.Lab.Experiments;

/// <summary>
/// An experiment's HOCON. Each value is a layer of its own, named after its file and line, so that whatever refuses a
/// value says where it is.
/// </summary>
internal sealed class ExperimentFile
{
    public const int MostValues = 2000;

    private readonly List<Leaf> leaves = [];

    /// <param name="path">The file.</param>
    /// <param name="assignments">KEY=VALUE, each taking the place of the file's value.</param>
    public ExperimentFile(string path, params IEnumerable<string> assignments)
    {
        Path = path;
        // It is read twice, which a pipe does not allow.
        if (FileStatus.Of(path).Kind is FileKind.Special or FileKind.Directory)
            throw new UserException($"{path}: give an ordinary file, not a directory or a pipe");
        if (!File.Exists(path))
            throw new UserException($"{path}: no such file");
        if (new FileInfo(path).Length > 4L * HoconFiles.MostCharacters)
            throw new UserException($"{path}: an experiment file may have at most {HoconFiles.MostCharacters} characters");
        string text = TextFile.Read(path).ReplaceLineEndings("\n");
        // Brackets and quotes first: the keys make no sense without them.
        HoconText.Prepare(text, path, new());
        var lines = new KeyLines(text, path);
        Flatten(HoconFiles.Read(path).Root, [], key => lines.LineOf(key) is int line ? $"{path}:{line}" : path);
        foreach (string assignment in assignments)
        {
            var root = HoconFiles.Assignment(assignment, "--set").Root;
            Flatten(root.GetChildObject("actorsat") ?? root, [], _ => "--set");
        }
        // The empty layer on top takes the blame for what is missing.
        Root = new Section([new Layer(path, EmptyGroup()), .. leaves.Select(leaf => leaf.At(leaf.Key)).Reverse()]);
    }

    public string Path { get; }

    public Section Root { get; }

    /// <summary>This file, and every other that one of its values may name.</summary>
    public IEnumerable<string> Inputs => leaves
        .SelectMany(leaf => leaf.Value.IsArray() ? leaf.Value.GetArray() : [leaf.Value], (_, value) => value.GetString() ?? "")
        .SelectMany(name => new[] { name, Beside(name) }).Where(File.Exists).Append(Path);

    /// <summary>The values in a group, as overrides of the settings below <c>actorsat</c>; later ones win.</summary>
    public IEnumerable<Layer> Settings(params string[] group) =>
        Below(group).Select(leaf => leaf.At(leaf.Key is ["actorsat", ..] ? leaf.Key : ["actorsat", .. leaf.Key]));

    /// <summary>The values in a group, with their keys from there on.</summary>
    public IEnumerable<Leaf> Below(params string[] group) => leaves
        .Where(leaf => leaf.Key.Length > group.Length && leaf.Key.AsSpan().StartsWith(group))
        .Select(leaf => leaf with { Key = leaf.Key[group.Length..] });

    /// <summary>The file and line of a top-level key that is set.</summary>
    public string OriginOf(string key) => leaves.FindLast(leaf => leaf.Key[0] == key)!.Origin;

    /// <summary>A path that a top-level key gives. One in the file starts from the file's folder.</summary>
    public string PathAt(string key) => PathAt(key, Root.Text(key));

    /// <summary>The same for one name in the key's list.</summary>
    public string PathAt(string key, string name) => OriginOf(key) == "--set" ? name : Beside(name);

    private static HoconValue EmptyGroup()
    {
        var group = new HoconValue();
        group.AppendValue(new HoconObject());
        return group;
    }

    private string Beside(string name) => System.IO.Path.Combine(System.IO.Path.GetDirectoryName(Path) ?? "", name);

    private void Flatten(HoconValue value, string[] key, Func<string[], string> origin)
    {
        if (value.GetObject() is { Items.Count: > 0 } group)
        {
            foreach (var (name, inner) in group.Items)
                Flatten(inner, [.. key, name], origin);
        }
        else if (key.Length > 0)
        {
            leaves.Add(new Leaf(key, origin(key), value));
        }
        if (leaves.Count > MostValues)
            throw new UserException($"{Path}: an experiment file may have at most {MostValues} values");
    }

    internal sealed record Leaf(string[] Key, string Origin, HoconValue Value)
    {
        /// <summary>A layer that gives this value to some key.</summary>
        public Layer At(params string[] key) =>
            new(Origin, key.Reverse().Aggregate(Value, (inner, name) => HoconFiles.Wrap(name, inner)));
    }
}
