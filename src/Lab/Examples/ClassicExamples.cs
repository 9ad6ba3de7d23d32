using ActorSat.Solver.Formulas;
using ActorSat.Solver.Numerics;

namespace ActorSat.Lab.Examples;

/// <summary>The textbook families that need no circuit.</summary>
internal static class ClassicExamples
{
    /// <summary>Unsatisfiable: one pigeon more than there are holes, and no two in one hole.</summary>
    public static Formula Pigeons(int holes)
    {
        var builder = new FormulaBuilder();
        for (int pigeon = 0; pigeon <= holes; pigeon++)
        {
            builder.Add([.. Enumerable.Range(pigeon * holes + 1, holes)]);
            for (int other = 0; other < pigeon; other++)
            {
                for (int hole = 1; hole <= holes; hole++)
                    builder.Add(-(other * holes + hole), -(pigeon * holes + hole));
            }
        }
        return builder.Build();
    }

    /// <summary>Uniform 3-SAT: each clause has three different variables, each negated with probability one half.</summary>
    public static Formula Random(int variables, long clauses, ulong seed)
    {
        var random = new Rng((long)seed);
        var builder = new FormulaBuilder();
        Span<int> clause = stackalloc int[3];
        for (long count = 0; count < clauses; count++)
        {
            for (int filled = 0; filled < clause.Length;)
            {
                int variable = random.Below(variables) + 1;
                if (!clause[..filled].ContainsAny(variable, -variable))
                    clause[filled++] = random.Bits(1) == 1 ? variable : -variable;
            }
            builder.Add(clause);
        }
        return builder.Build(variables);
    }
}
