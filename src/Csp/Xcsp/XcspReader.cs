using ActorSat.Csp.Problems;
using ActorSat.Solver.IO;

namespace ActorSat.Csp.Xcsp;

/// <summary>Reads the binary, extensional part of XCSP3. Nothing else is skipped: it is refused by name.</summary>
internal sealed class XcspReader
{
    private const int MostArguments = 1000;

    private readonly Declarations declarations = new();
    private readonly List<Constraint> constraints = [];
    private long pairCount;

    public static Problem ReadFile(string path)
    {
        using var input = InputFile.Open(path);
        return Read(input, InputFile.NameOf(path));
    }

    public static Problem Read(Stream input, string source) => new XcspReader().ReadInstance(Element.Load(input, source));

    private Problem ReadInstance(Element instance)
    {
        if (instance.Name != "instance" || instance["format"] != "XCSP3")
            throw instance.Fault("an XCSP3 file starts with <instance format=\"XCSP3\" type=\"CSP\">");
        if (instance["type"] != "CSP")
            throw instance.Fault($"instances of type {Element.Excerpt(instance["type"])} are not supported, only CSP");
        foreach (var section in instance.Container("format", "type"))
        {
            Action<Element> read = section.Name switch
            {
                "variables" => declarations.Declare,
                "constraints" => ReadConstraint,
                _ => throw section.Unsupported(),
            };
            section.Container().ForEach(read);
        }
        return declarations.Variables.Count > 0
            ? new Problem(declarations.Variables, constraints)
            : throw instance.Fault("the instance has no variables");
    }

    private void ReadConstraint(Element element)
    {
        switch (element.Name)
        {
            case "block":
                element.Container().ForEach(ReadConstraint);
                break;
            case "group":
                ReadGroup(element);
                break;
            default:
                var (list, table) = PartsOf(element);
                var (first, second) = Scope(list, null, list);
                Add(new Constraint(first, second, ReadRelation(table)), element);
                break;
        }
    }

    private void ReadGroup(Element group)
    {
        if (group.Container() is not [var template, .. var rows])
            throw group.Fault("<group> needs a constraint, then <args>");
        var (list, table) = PartsOf(template);
        Relation? relation = null;
        foreach (var row in rows)
        {
            string text = row.Name == "args" ? row.Content() : throw row.Unsupported();
            int[] arguments =
                [.. Element.Words(text).SelectMany(word => declarations.Resolve(word, row)).Take(MostArguments + 1)];
            if (arguments.Length > MostArguments)
                throw row.Fault($"<args> may name at most {MostArguments} variables");
            // The scope comes first, so that a table of triples is refused for its arity and not for its spelling.
            var (first, second) = Scope(list, arguments, row);
            Add(new Constraint(first, second, relation ??= ReadRelation(table)), row);
        }
    }

    private static (Element List, Element Table) PartsOf(Element extension)
    {
        var parts = extension.Name == "extension" ? extension.Container() : throw extension.Unsupported();
        if (parts.Find(part => part.Name is not ("list" or "supports" or "conflicts")) is { } other)
            throw other.Unsupported();
        return parts is [{ Name: "list" } list, { Name: not "list" } table]
            ? (list, table)
            : throw extension.Fault("<extension> needs one <list>, then one <supports> or <conflicts>");
    }

    private (int, int) Scope(Element list, int[]? arguments, Element place)
    {
        string[] words = Element.Words(list.Content());
        int ParameterOf(string word) => word is ['%', .. var digits] && digits != "..." ? Values.Integer(digits, list) : -1;
        long named = words.Select(ParameterOf).DefaultIfEmpty(-1).Max() + 1L;
        if (arguments is not null && (words.Contains("%...") ? arguments.Length < named : arguments.Length != named))
            throw place.Fault($"the group's <list> takes {named} variables, and <args> has {arguments.Length}");
        IEnumerable<int> Expand(string word) =>
            word == "%..." && arguments is not null ? arguments[(int)named..]
            : ParameterOf(word) is >= 0 and int index && index < arguments?.Length ? [arguments[index]]
            : declarations.Resolve(word, list);

        int[] scope = [.. words.SelectMany(Expand).Take(MostArguments)];
        return scope is not [int first, int second]
            ? throw place.Fault($"<extension> of arity {scope.Length} is not supported, only binary ones")
            : first == second
            ? throw place.Fault($"<extension> on {declarations.Variables[first].Name} twice is not supported, only binary ones")
            : (first, second);
    }

    private Relation ReadRelation(Element table)
    {
        string text = table.Content();
        return (pairCount += text.AsSpan().Count('(')) <= Problem.MostPairs
            ? new Relation(table.Name == "supports", Values.Pairs(text, table))
            : throw table.Fault($"all constraints together may list at most {Problem.MostPairs} pairs");
    }

    private void Add(Constraint constraint, Element place)
    {
        if (constraints.Count == Problem.MostConstraints)
            throw place.Fault($"a problem may have at most {Problem.MostConstraints} constraints");
        constraints.Add(constraint);
    }
}
