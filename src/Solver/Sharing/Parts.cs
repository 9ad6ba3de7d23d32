using System.Text.Json;

namespace ActorSat.Solver.Sharing;

/// <summary>
/// Finds the parts of a policy by name, so that a new part is one class and nothing else: the reward "size-lbd" is the
/// class SizeLbdReward, in the namespace of <see cref="Rewards.Reward"/>.
/// </summary>
internal static class Parts
{
    public static bool Exists<TKind>(string name) => Find<TKind>(name) is not null;

    /// <param name="name">It must exist.</param>
    /// <param name="offered">What the part's constructor may ask for, by type.</param>
    public static TKind Create<TKind>(string name, params object[] offered)
    {
        var constructor = Find<TKind>(name)!.GetConstructors()[0];
        return (TKind)constructor.Invoke(Array.ConvertAll(
            constructor.GetParameters(), parameter => Array.Find(offered, parameter.ParameterType.IsInstanceOfType)));
    }

    /// <summary>Slow, as it loads every type of the assembly: for error messages and tests.</summary>
    public static string[] Names<TKind>() =>
    [
        .. typeof(TKind).Assembly.GetTypes().Where(Is<TKind>)
            .Select(type => JsonNamingPolicy.KebabCaseLower.ConvertName(type.Name[..^typeof(TKind).Name.Length]))
            .Order(StringComparer.Ordinal),
    ];

    private static Type? Find<TKind>(string name)
    {
        string className = "";
        foreach (string word in name.Split('-'))
        {
            if (word.Length == 0 || !Array.TrueForAll(word.ToCharArray(), char.IsAsciiLetterOrDigit))
                return null;
            className += char.ToUpperInvariant(word[0]) + word[1..].ToLowerInvariant();
        }
        var kind = typeof(TKind);
        return kind.Assembly.GetType($"{kind.Namespace}.{className}{kind.Name}") is { } type && Is<TKind>(type) ? type : null;
    }

    private static bool Is<TKind>(Type type) => !type.IsAbstract && type.IsSubclassOf(typeof(TKind))
        && type.Name.EndsWith(typeof(TKind).Name, StringComparison.Ordinal);
}
