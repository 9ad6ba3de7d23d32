using System.Runtime.InteropServices;
using ActorSat.Solver.Core;
using ActorSat.Solver.Proofs;

namespace ActorSat.Solver.Specialists.Proving;

/// <summary>
/// The DRAT steps of a specialist's argument, over a <see cref="ClauseSet"/>'s variables and new ones. They start from the
/// original formula. A clause may hold constants and repeats; one that is always true is left out.
/// </summary>
internal sealed class SpecialistProof(ClauseSet set, Meter meter)
{
    public const int True = -2, False = -1;

    /// <summary>A longer proof would be of no practical use, and the specialist gives up.</summary>
    public const int MostWords = 1 << 26;

    private readonly List<int> steps = [];
    private int variables = set.VariableCount;

    /// <summary>In the layout of <see cref="ProofLog"/>.</summary>
    public ReadOnlySpan<int> Steps => CollectionsMarshal.AsSpan(steps);

    public ClauseSet Set => set;

    public int NewLiteral() => Lit.Positive(variables++);

    /// <summary>It must be RUP, or RAT on its first literal.</summary>
    public void Add(params ReadOnlySpan<int> clause) => Log(clause, deletion: false);

    public void Delete(params ReadOnlySpan<int> clause) => Log(clause, deletion: true);

    /// <summary>Adds or deletes the clauses that make a new literal equal to one of two others, as a condition chooses.</summary>
    public void DefineChoice(int defined, int condition, int then, int otherwise, bool deletion = false)
    {
        // The condition is in many clauses. Standing last, it is not watched.
        Log([defined, Lit.Not(then), Lit.Not(condition)], deletion);
        Log([defined, Lit.Not(otherwise), condition], deletion);
        Log([Lit.Not(defined), then, Lit.Not(condition)], deletion);
        Log([Lit.Not(defined), otherwise, condition], deletion);
    }

    /// <summary>Appends an engine's steps.</summary>
    /// <param name="engineSteps">In the layout of <see cref="ProofLog"/>.</param>
    /// <param name="literals">What stands here for each of the set's variables. The engine has invented any others.</param>
    public void Append(ReadOnlySpan<int> engineSteps, IEnumerable<int> literals)
    {
        List<int> names = [.. literals], clause = [];
        for (; !engineSteps.IsEmpty; engineSteps = engineSteps[(clause.Count + 1)..])
        {
            clause.Clear();
            foreach (int signed in engineSteps.Slice(1, engineSteps[0] >> 1))
            {
                while (names.Count < Math.Abs(signed))
                    names.Add(NewLiteral());
                clause.Add(Lit.SignedLike(names[Math.Abs(signed) - 1], Lit.FromSigned(signed)));
            }
            Log(CollectionsMarshal.AsSpan(clause), (engineSteps[0] & 1) != 0);
        }
    }

    private void Log(ReadOnlySpan<int> clause, bool deletion)
    {
        meter.Spend(2 + clause.Length);
        if (steps.Count > MostWords - clause.Length - 1)
            throw new StoppedException();
        int start = steps.Count;
        steps.Add(0);
        foreach (int literal in clause)
        {
            var kept = Steps[(start + 1)..];
            if (literal == True || (literal != False && kept.Contains(-Lit.ToSigned(literal))))
            {
                CollectionsMarshal.SetCount(steps, start);
                return;
            }
            if (literal != False && !kept.Contains(Lit.ToSigned(literal)))
                steps.Add(Lit.ToSigned(literal));
        }
        int length = steps.Count - start - 1;
        steps[start] = (length << 1) | (deletion ? 1 : 0);
        // Checkers ignore or trip over the deletion of a unit.
        if (deletion && length <= 1)
            CollectionsMarshal.SetCount(steps, start);
    }
}
