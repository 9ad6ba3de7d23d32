using System.Globalization;
using ActorSat.Lab.Benchmarking;
using ActorSat.Lab.Examples;
using ActorSat.Solver;
using ActorSat.Solver.Formats;
using ActorSat.Solver.Formulas;

namespace ActorSat.Lab.Experiments;

/// <summary>A formula of an experiment: a file from the user's list, or a generated example.</summary>
/// <param name="Name">What tables call it.</param>
/// <param name="Fingerprint">Tells it from another formula of the same name.</param>
/// <param name="Load">Reads or generates it.</param>
internal sealed record Subject(string Name, string Fingerprint, Func<CancellationToken, Formula> Load)
{
    public string? Path { get; init; }

    public Answer Expected { get; init; }

    /// <summary>Whether an answer contradicts the list, or a checked model that some run has found.</summary>
    public bool Refutes(Answer answer, bool hasModel) => answer switch
    {
        Answer.Satisfiable => Expected == Answer.Unsatisfiable,
        Answer.Unsatisfiable => Expected == Answer.Satisfiable || hasModel,
        _ => false,
    };

    /// <summary>Those of <c>instances</c> if it is set, and otherwise the <c>examples</c>.</summary>
    public static List<Subject> ReadAll(ExperimentFile file)
    {
        bool listed = file.Root.Has("instances");
        file.Root.Allow("examples");
        file.Root.Allow("instances");
        if (!listed && !file.Root.Has("examples"))
            throw new UserException($"{file.Path}: set instances to a list of formulas, or examples to some to generate");
        string? list = listed ? file.PathAt("instances") : null;
        var examples = listed ? [] : file.Root.Texts("examples");
        if (!listed && (examples.Count == 0 || examples.Distinct().Count() < examples.Count))
            throw file.Root.Refusal("examples", "a list of different examples");
        try
        {
            return list is null ? [.. examples.Select(Example)] : [.. InstanceList.Read(list).Select(Listed)];
        }
        catch (UserException error) when (file.OriginOf(listed ? "instances" : "examples") is not "--set" and var origin)
        {
            throw new UserException($"{origin}: {error.Message}", error);
        }
    }

    private static Subject Listed(Instance instance) => new(
        instance.Name,
        instance.Fingerprint(),
        cancellation => DimacsReader.ReadFile(instance.Path, new ReadOptions { Cancellation = cancellation }))
    {
        Path = instance.Path,
        Expected = instance.Expected,
    };

    private static Subject Example(string name)
    {
        string[] words = name.Split(':');
        var kind = ExampleKind.All.FirstOrDefault(kind => kind.Name == words[0]);
        int Number(int index) => index >= words.Length ? 0
            : int.TryParse(words[index], NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value : -1;
        if (kind is null || words.Length is not (2 or 3) || Number(2) < 0)
        {
            string kinds = string.Join(", ", ExampleKind.All.Select(each => each.Name));
            throw new UserException($"the example '{name}' is not KIND:SIZE or KIND:SIZE:SEED, with a KIND of {kinds}");
        }
        return Number(1) >= kind.Smallest && Number(1) <= kind.Largest
            ? new Subject(name, "generated", _ => ExampleKind.Generate(kind.Name, Number(1), (ulong)Number(2)))
            : throw new UserException($"the example '{name}' must have {kind.Smallest} to {kind.Largest} {kind.Unit}");
    }
}
