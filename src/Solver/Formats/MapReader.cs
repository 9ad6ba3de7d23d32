using ActorSat.Solver.Core;
using ActorSat.Solver.Formulas;
using ActorSat.Solver.IO;
using ActorSat.Solver.Simplification;

namespace ActorSat.Solver.Formats;

/// <summary>
/// Reads what <see cref="MapWriter"/> wrote. Every index is checked and nothing is allocated from a count, so any other
/// file gives a <see cref="UserException"/>.
/// </summary>
internal sealed class MapReader
{
    private readonly Checksum.MapV1 checksum = new();
    private readonly List<int> names = [0];
    private readonly List<int> inside = [VariableNames.Eliminated];
    private readonly Reconstruction removed = new();
    private readonly Tokenizer tokens;
    private readonly string name;

    private MapReader(Stream text, string name) => (tokens, this.name) = (new Tokenizer(text, CancellationToken.None), name);

    /// <summary>Reads <paramref name="input"/> to its end and leaves it open. Messages call it <paramref name="name"/>.</summary>
    public static SavedMap Read(Stream input, string name)
    {
        using var text = UnicodeText.AsUtf8(input, name);
        return new MapReader(text, name).Read();
    }

    private SavedMap Read()
    {
        if (!tokens.Next() || !Take("actorsat-map"u8))
            throw new UserException($"{name}: this is not a map that 'actorsat simplify --map' wrote");
        if (Number(1, int.MaxValue) is not SavedMap.Version and long version)
            throw new UserException($"{name}: the map has version {version}, and this actorsat reads version {SavedMap.Version}");
        var original = ReadFingerprint("original"u8);
        var simplified = ReadFingerprint("simplified"u8);
        ReadVariables(original.HighestName, simplified.HighestName);
        ReadRemovedClauses();

        long expected = checksum.Value;
        if (!Take("end"u8))
            throw Unexpected();
        if (Number(0, long.MaxValue) != expected)
            throw Damage("its checksum does not match its contents");
        if (tokens.Next())
            throw Damage($"{tokens.Quoted()} follows its end");
        return new SavedMap(original, simplified, [.. names], new ModelMap(names.Count - 1, [.. inside], removed));
    }

    private Fingerprint ReadFingerprint(ReadOnlySpan<byte> keyword)
    {
        Next();
        return Take(keyword)
            ? new Fingerprint((int)Number(0, Formula.MaxVariable), Number(0, long.MaxValue))
            : throw Unexpected();
    }

    private void ReadVariables(int highestName, int simplifiedVariables)
    {
        for (Next(); ; Next())
        {
            bool isCopy = Take("v"u8), isTrue = Take("t"u8);
            if (!isCopy && !isTrue && !Take("f"u8))
                return;

            // Invented variables have the name 0, and follow all others.
            int variable = (int)Number(0, highestName);
            if (variable != 0 && (variable <= names[^1] || names.Count < inside.Count))
                throw Damage($"variable {variable} is out of order");
            if (variable != 0)
                names.Add(variable);
            inside.Add(isCopy ? ReadLiteral(simplifiedVariables) : isTrue ? VariableNames.True : VariableNames.False);
        }
    }

    private int ReadLiteral(int variables) => (int)Number(-variables, variables) is not 0 and int literal
        ? Lit.FromSigned(literal)
        : throw Unexpected();

    private void ReadRemovedClauses()
    {
        List<int> clause = [];
        for (; Take("r"u8); Next())
        {
            clause.Clear();
            while ((int)Number(1 - inside.Count, inside.Count - 1) is not 0 and int literal)
                clause.Add(literal);
            if (clause.Count == 0)
                throw Damage("a removed clause is empty");
            clause.CopyTo(removed.Push(clause.Count));
        }
    }

    /// <summary>Whether the present token is this keyword, which then counts towards the checksum.</summary>
    private bool Take(ReadOnlySpan<byte> keyword)
    {
        bool found = tokens.Is(keyword);
        if (found)
            checksum.Add(keyword[0]);
        return found;
    }

    private long Number(long least, long most)
    {
        Next();
        if (!tokens.TryGetNumber(out long number) || number < least || number > most)
            throw Damage($"expected a number from {least} to {most}, not {tokens.Quoted()}");
        checksum.Add(number);
        return number;
    }

    private void Next()
    {
        if (!tokens.Next())
            throw Damage("it is cut short");
    }

    private UserException Unexpected() => Damage($"{tokens.Quoted()} does not belong here");

    private UserException Damage(string cause) => new($"{name}:{tokens.Line}: the map is damaged: {cause}");
}
