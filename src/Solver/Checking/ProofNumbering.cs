using System.Runtime.InteropServices;
using ActorSat.Solver.Formulas;

namespace ActorSat.Solver.Checking;

/// <summary>
/// Maps the user's literals to the checker's: 2v for a variable and 2v + 1 for its negation. The formula's variables
/// keep their numbers, and those that only the proof uses follow them without gaps.
/// </summary>
internal sealed class ProofNumbering
{
    private const int MostVariables = (1 << 30) - 2;

    private readonly Formula formula;
    private readonly int highestUnchanged;
    private readonly Dictionary<int, int> variablesByName = [];
    private readonly List<int> extensionNames = [];

    public ProofNumbering(Formula formula)
    {
        this.formula = formula;
        // Names only grow, so once one differs from its variable, all later ones do.
        int variable = formula.VariableCount;
        for (; variable > 0 && formula.NameOf(variable) != variable; variable--)
            variablesByName.Add(formula.NameOf(variable), variable);
        highestUnchanged = variable;
    }

    public int VariableCount => formula.VariableCount + extensionNames.Count;

    public static int FromFormula(int literal) => 2 * Math.Abs(literal) + (literal >>> 31);

    public int FromProof(int literal)
    {
        int name = Math.Abs(literal);
        return 2 * (name <= highestUnchanged ? name : VariableNamed(name)) + (literal >>> 31);
    }

    public int NameOf(int literal)
    {
        int variable = literal >> 1;
        int name = variable <= formula.VariableCount
            ? formula.NameOf(variable)
            : extensionNames[variable - formula.VariableCount - 1];
        return (literal & 1) == 0 ? name : -name;
    }

    private int VariableNamed(int name)
    {
        ref int variable = ref CollectionsMarshal.GetValueRefOrAddDefault(variablesByName, name, out bool known);
        if (!known)
        {
            if (VariableCount == MostVariables)
                throw new InsufficientMemoryException();
            extensionNames.Add(name);
            variable = VariableCount;
        }
        return variable;
    }
}
