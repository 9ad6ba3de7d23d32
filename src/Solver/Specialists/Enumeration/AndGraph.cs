using ActorSat.Solver.Core;

namespace ActorSat.Solver.Specialists.Enumeration;

/// <summary>A variable, and its literal that is true only where forced. An input has <see cref="Lit.None"/>.</summary>
internal sealed record Settling(int Variable, int LazyLiteral);

/// <summary>
/// A clause set as AND gates over its inputs, and the wires that must be true. Node 0 is true, the inputs follow, and
/// then the gates. A wire is a node with a sign, written like a literal.
/// </summary>
internal sealed class AndGraph
{
    public const int True = 0;

    private const int False = 1;

    private readonly ClauseSet set;
    private readonly Meter meter;

    public AndGraph(ClauseSet set, Definitions definitions, Meter meter)
    {
        (this.set, this.meter, InputCount) = (set, meter, definitions.Inputs.Count);
        Wires = new int[set.VariableCount];
        foreach (int variable in definitions.Order)
        {
            var clauses = definitions.ClausesEndingIn(variable);
            if (definitions.Inputs.IndexOf(variable) is >= 0 and int input)
            {
                Wires[variable] = Lit.Positive(1 + input);
                Steps.Add(new Settling(variable, Lit.None));
                clauses.ForEach(Demand);
            }
            else
            {
                Define(CheaperLiteral(variable, definitions), clauses);
            }
        }
    }

    public int InputCount { get; }

    public int FirstGate => 1 + InputCount;

    /// <summary>The two wires into each gate.</summary>
    public RowSet Gates { get; } = new();

    /// <summary>The wire of each variable.</summary>
    public int[] Wires { get; }

    /// <summary>All variables, in the order in which they get their values.</summary>
    public List<Settling> Steps { get; } = [];

    public List<int> Demands { get; } = [];

    public int And(int first, int second)
    {
        meter.Spend(4);
        var (low, high) = first < second ? (first, second) : (second, first);
        return low == True || low == high ? high
            : low == False || low == Lit.Not(high) ? False
            : Lit.Positive(FirstGate + Gates.Intern(low, high));
    }

    /// <summary>
    /// A literal of a determined variable is true just where one of its clauses forces it. A clause of its negation then
    /// needs a check only if it can force at the same time.
    /// </summary>
    private void Define(int literal, List<int> clauses)
    {
        int variable = Lit.Var(literal);
        Steps.Add(new Settling(variable, literal));
        var forcing = clauses.FindAll(clause => Has(clause, literal));
        int unforced = True;
        foreach (int clause in forcing)
            unforced = And(unforced, Lit.Not(AllFalse(clause, except: literal)));
        Wires[variable] = Lit.SignedLike(Lit.Not(unforced), literal);
        foreach (int clause in clauses)
        {
            if (!Has(clause, literal) && !forcing.TrueForAll(other => Clash(clause, other, variable)))
                Demand(clause);
        }
    }

    private int CheaperLiteral(int variable, Definitions definitions)
    {
        var clauses = definitions.ClausesEndingIn(variable);
        int positive = Lit.Positive(variable), negative = Lit.Not(positive);
        int cheaper = LengthOf(clauses, negative) < LengthOf(clauses, positive) ? negative : positive;
        return definitions.MayBeLazy(cheaper) ? cheaper : Lit.Not(cheaper);
    }

    private int LengthOf(List<int> clauses, int literal)
    {
        int length = 0;
        foreach (int clause in clauses)
            length += Has(clause, literal) ? set.Clauses[clause].Length - 1 : 0;
        return length;
    }

    private bool Clash(int clause, int other, int besides)
    {
        meter.Spend(set.Clauses[clause].Length);
        foreach (int literal in set.Clauses[clause])
        {
            if (Lit.Var(literal) != besides && Has(other, Lit.Not(literal)))
                return true;
        }
        return false;
    }

    private bool Has(int clause, int literal) => set.Clauses[clause].IndexOf(literal) >= 0;

    private void Demand(int clause) => Demands.Add(Lit.Not(AllFalse(clause, except: Lit.None)));

    private int AllFalse(int clause, int except)
    {
        int wire = True;
        foreach (int literal in set.Clauses[clause])
        {
            if (literal != except)
                wire = And(wire, Lit.Not(Lit.SignedLike(Wires[Lit.Var(literal)], literal)));
        }
        return wire;
    }
}
