using System.Runtime.InteropServices;
using ActorSat.Solver.Formats;
using ActorSat.Solver.Formulas;

namespace ActorSat.Solver.Incremental;

/// <summary>A formula without gaps, and what its variables are called: a <see cref="ClauseLog"/> at one moment.</summary>
internal sealed record FormulaSnapshot(Formula Formula, int[] Names, int HighestName)
{
    public SatModel ToModel(bool[] values) => new(Names, values, HighestName);
}

/// <summary>The clauses as the user added them, over the numbers of a <see cref="VariableIndex"/>. They only grow.</summary>
internal sealed class ClauseLog
{
    private List<int> words = [];

    public VariableIndex Variables { get; private set; } = new();

    /// <summary>All clauses, each closed by 0.</summary>
    public ReadOnlySpan<int> Words => CollectionsMarshal.AsSpan(words);

    public void Add(params ReadOnlySpan<int> clause)
    {
        MakeRoom(clause.Length + 1L);
        words.AddRange(clause);
        words.Add(0);
    }

    public void AddNamed(ReadOnlySpan<int> clause)
    {
        // All that can fail comes first, so that no clause is ever left open.
        MakeRoom(clause.Length + 1L);
        foreach (int literal in clause)
            Variables.Intern(literal);
        foreach (int literal in clause)
            words.Add(Variables.Intern(literal));
        words.Add(0);
    }

    public void Add(Formula formula)
    {
        MakeRoom(formula.LiteralCount + formula.ClauseCount);
        int[] variables = new int[formula.VariableCount + 1];
        for (int variable = 1; variable < variables.Length; variable++)
            variables[variable] = Variables.Intern(formula.NameOf(variable));
        Variables.Declare(formula.HighestName);
        foreach (var clause in formula)
        {
            foreach (int literal in clause)
                words.Add(Renumbered(literal, variables));
            words.Add(0);
        }
    }

    public void Clear() => (words, Variables) = ([], new());

    /// <summary>A literal under new numbers for the variables, which start at index 1. A 0 stays 0.</summary>
    public static int Renumbered(int literal, ReadOnlySpan<int> numbers)
    {
        int sign = literal >> 31;
        return (numbers[(literal ^ sign) - sign] ^ sign) - sign;
    }

    public static int[] Renumbered(ReadOnlySpan<int> literals, ReadOnlySpan<int> numbers)
    {
        int[] renumbered = new int[literals.Length];
        for (int i = 0; i < literals.Length; i++)
            renumbered[i] = Renumbered(literals[i], numbers);
        return renumbered;
    }

    public static bool AllHold(int[] literals, bool[] values) =>
        Array.TrueForAll(literals, literal => values[Math.Abs(literal)] == literal > 0);

    /// <param name="clauses">Each is closed by 0.</param>
    /// <param name="values">Indexed by variable.</param>
    public static bool AreSatisfied(ReadOnlySpan<int> clauses, bool[] values)
    {
        bool satisfied = false;
        foreach (int literal in clauses)
        {
            if (literal == 0 && !satisfied)
                return false;
            int sign = literal >> 31;
            satisfied = literal != 0 & (satisfied | values[(literal ^ sign) - sign] == literal > 0);
        }
        return true;
    }

    public FormulaSnapshot Snapshot(int[] units)
    {
        var builder = new FormulaBuilder();
        builder.Append(Words);
        foreach (int unit in units)
            builder.Add(unit);
        return new FormulaSnapshot(builder.Build(Variables.Count), [.. Variables.Names], Variables.HighestName);
    }

    /// <summary>The same, but the formula knows its variables by the numbers of <see cref="ToNamedFormula"/>.</summary>
    public FormulaSnapshot NamedSnapshot(int[] units)
    {
        var formula = Named(units, out int highest).BuildCompact(highest);
        int[] names = new int[formula.VariableCount + 1];
        for (int variable = 1; variable < names.Length && formula.NameOf(variable) <= Variables.HighestName; variable++)
            names[variable] = formula.NameOf(variable);
        return new FormulaSnapshot(formula, names, Variables.HighestName);
    }

    /// <summary>The clauses in the user's numbers, with the hidden variables after the highest of those.</summary>
    public Formula ToNamedFormula() => Named([], out int highest).Build(highest);

    private FormulaBuilder Named(int[] units, out int highest)
    {
        int[] names = [.. Variables.Names];
        highest = Variables.HighestName;
        for (int variable = 1; variable < names.Length; variable++)
        {
            if (names[variable] == 0)
                names[variable] = ++highest;
        }
        if (highest > Formula.MaxVariable)
            throw new InvalidOperationException($"The hidden variables would get numbers above {Formula.MaxVariable:N0}.");
        var builder = new FormulaBuilder();
        foreach (int literal in Words)
            builder.Append(Renumbered(literal, names));
        foreach (int unit in units)
            builder.Add(Renumbered(unit, names));
        return builder;
    }

    private void MakeRoom(long more)
    {
        if (words.Count + more > DimacsReader.MaxSize)
            throw new InvalidOperationException($"A formula may have {DimacsReader.MaxSize:N0} literals and clauses at most.");
        words.EnsureCapacity((int)(words.Count + more));
    }
}
