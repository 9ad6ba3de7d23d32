using ActorSat.Solver.Core;

namespace ActorSat.Solver.Specialists.Enumeration;

/// <summary>Looks for a few variables that determine all the others.</summary>
internal sealed class InputChooser(ClauseSet set, Meter meter)
{
    private const int MostGuessed = 64;

    private readonly bool[] isPartner = new bool[set.LiteralCount];

    /// <summary>The best of three guesses, or null if all take too many inputs. Encoders number inputs first or last.</summary>
    public Definitions? Guess()
    {
        int count = set.VariableCount;
        int[] variables = Tables.Identity(count);
        var best = Take(variables, MostGuessed);
        best = Better(Tables.Of(count, index => count - 1 - index), best);
        Array.Sort(Tables.Of(count, Unlikeliness), variables);
        return Better(variables, best);
    }

    /// <summary>Drops each input that the others determine.</summary>
    public Definitions Thin(Definitions definitions)
    {
        foreach (int input in definitions.Inputs)
        {
            int[] others = [.. definitions.Inputs.Where(other => other != input)];
            definitions = Take(others, others.Length) ?? definitions;
        }
        return definitions;
    }

    private Definitions? Better(int[] candidates, Definitions? best) =>
        Take(candidates, best?.Inputs.Count - 1 ?? MostGuessed) ?? best;

    /// <summary>Makes an input of each candidate that earlier ones do not determine. Null unless they determine all.</summary>
    private Definitions? Take(int[] candidates, int most)
    {
        var definitions = new Definitions(set, meter);
        for (int i = 0; i < candidates.Length && definitions.Inputs.Count <= most; i++)
            definitions.AddInputs(candidates[i]);
        return definitions.Inputs.Count <= most && definitions.Order.Count == set.VariableCount ? definitions : null;
    }

    /// <summary>Inputs are in many clauses, and are not the outputs of AND gates.</summary>
    private int Unlikeliness(int variable) =>
        IsAndOutput(Lit.Positive(variable)) || IsAndOutput(Lit.Of(variable, true)) ? 0 : -set.ClausesOf(variable).Length;

    private bool IsAndOutput(int literal)
    {
        var implied = set.Partners[Lit.Not(literal)];
        if (implied.Length < 2)
            return false;
        meter.Spend(implied.Length + 2 * set.Occurrences[literal].Length);
        foreach (int other in implied)
            isPartner[other] = true;
        bool found = false;
        foreach (int clause in set.Occurrences[literal])
            found = found || (set.Clauses[clause].Length > 2 && NegatesPartners(set.Clauses[clause], literal));
        foreach (int other in implied)
            isPartner[other] = false;
        return found;
    }

    private bool NegatesPartners(ReadOnlySpan<int> clause, int output)
    {
        foreach (int literal in clause)
        {
            if (literal != output && !isPartner[Lit.Not(literal)])
                return false;
        }
        return true;
    }
}
