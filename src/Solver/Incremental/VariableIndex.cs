using System.Runtime.InteropServices;
using ActorSat.Solver.Formulas;

namespace ActorSat.Solver.Incremental;

/// <summary>
/// Numbers variables from 1 without gaps, in order of appearance. The user's number for a variable is its name. A hidden
/// variable has none, so it cannot collide with any. Memory follows the count of variables, not the highest name.
/// </summary>
internal sealed class VariableIndex
{
    private readonly List<int> names = [0];

    // A name is in the table if it fits there, and otherwise in the dictionary.
    private int[] table = [];
    private Dictionary<int, int> scattered = [];

    public int Count => names.Count - 1;

    public int HighestName { get; private set; }

    /// <summary>Each variable's name, from index 1; 0 for a hidden one.</summary>
    public ReadOnlySpan<int> Names => CollectionsMarshal.AsSpan(names);

    public int NewHidden() => Append(0);

    public void Declare(int highestName) => HighestName = Math.Max(HighestName, highestName);

    /// <summary>The literal for a named one, whose variable may be new.</summary>
    public int Intern(int named)
    {
        int name = Math.Abs(named);
        int variable = name < table.Length ? table[name] : scattered.GetValueOrDefault(name);
        if (variable == 0)
            variable = Add(name);
        return named < 0 ? -variable : variable;
    }

    public int[] Intern(int[] named) => Array.ConvertAll(named, Intern);

    public int NameOf(int literal) => literal < 0 ? -names[-literal] : names[literal];

    private int Append(int name)
    {
        if (Count == Formula.MaxVariable)
            throw new InvalidOperationException($"The formula is beyond the limit of {Formula.MaxVariable:N0} variables.");
        names.Add(name);
        return Count;
    }

    private int Add(int name)
    {
        if (name >= table.Length && name < 4 * Count + 64)
            GrowTable(Math.Max(name + 1, 2 * table.Length));
        int variable = Append(name);
        Declare(name);
        Place(name, variable);
        return variable;
    }

    private void GrowTable(int length)
    {
        Array.Resize(ref table, length);
        var old = scattered;
        scattered = [];
        foreach (var (name, variable) in old)
            Place(name, variable);
    }

    private void Place(int name, int variable)
    {
        if (name < table.Length)
            table[name] = variable;
        else
            scattered.Add(name, variable);
    }
}
