using ActorSat.Solver.Numerics;

namespace ActorSat.Fuzzer.Sequences;

/// <summary>
/// Seeded sequences of calls. A generated formula arrives in parts, between solves, so that later calls name variables
/// that have been simplified away. Some clauses hang on switches, which keeps most sequences satisfiable for long.
/// </summary>
internal sealed class CallGenerator
{
    private const int Switches = 3;

    private readonly Rng random;
    private readonly List<ApiCall> calls = [];
    private readonly int firstSwitch;
    private int variables;

    private CallGenerator(long seed, int formulaVariables) =>
        (random, firstSwitch, variables) = (new Rng(Rng.Derive(seed, 2)), formulaVariables + 1, formulaVariables + Switches);

    public static List<ApiCall> Generate(long seed, int scale)
    {
        var clauses = FormulaGenerator.Generate(seed, scale);
        var generator = new CallGenerator(seed, clauses.SelectMany(clause => clause).Max(Math.Abs));
        generator.Fill(clauses);
        return generator.random.Below(4) == 0 ? generator.Scattered() : generator.calls;
    }

    private void Fill(List<int[]> clauses)
    {
        int switchedPercent = random.Below(4) * 8, added = 0;
        for (int parts = 1 + random.Below(4); parts > 0; parts--)
        {
            int end = parts == 1 ? clauses.Count : clauses.Count - random.Below((clauses.Count - added) / 2 + 1);
            foreach (int[] clause in clauses[added..end])
                Add(CallKind.AddClause, random.Below(100) < switchedPercent ? [.. clause, -AnySwitch()] : clause);
            added = end;
            if (random.Coin())
                CauseConflicts();
            for (int others = 1 + random.Below(5); others > 0; others--)
                AddOther();
        }
        Add(CallKind.Solve, Assumptions());
        Add(CallKind.TakeModels, [], 3);
    }

    private void AddOther()
    {
        switch (random.Below(14))
        {
            case 0:
                Add(CallKind.NewVariable, []);
                break;
            case 1 or 2:
                Add(CallKind.AddClause, Literals(random.Below(200) == 0 ? 0 : 1 + random.Below(4)));
                break;
            case 3:
                Add(CallKind.AddAtMost, Literals(random.Below(8)), 1 + random.Below(4));
                break;
            case 4:
                // Fresh variables let a long list stay satisfiable, and take numbers that a careless encoding would.
                Add(CallKind.AddExactlyOne, [.. Literals(1 + random.Below(3)), .. Fresh(random.Below(12))]);
                break;
            case 5:
                Add(CallKind.Prefer, Literals(random.Below(8)));
                break;
            case 6:
                int assumed = random.Below(3);
                Add(CallKind.StartEnumeration, Literals(assumed + random.Below(5)), assumed);
                Add(CallKind.TakeModels, [], random.Coin() ? 20 : 2);
                break;
            case 7:
                Add(random.Coin() ? CallKind.TakeModels : CallKind.AbandonEnumeration, [], 2);
                break;
            case 8 when random.Below(4) == 0:
                Add(CallKind.SolveCopy, Assumptions());
                break;
            default:
                AddSolve(Assumptions());
                break;
        }
    }

    /// <summary>Simplification is due after so many conflicts, which a switched pigeonhole problem supplies.</summary>
    private void CauseConflicts()
    {
        int holes = 3 + random.Below(2), on = Fresh(1)[0];
        int[][] pigeons = [.. Enumerable.Range(0, holes + 1).Select(_ => Fresh(holes))];
        foreach (int[] pigeon in pigeons)
            Add(CallKind.AddClause, [.. pigeon, -on]);
        for (int hole = 0; hole < holes; hole++)
            Add(CallKind.AddAtMost, Array.ConvertAll(pigeons, pigeon => pigeon[hole]), 1);
        AddSolve([on, .. Literals(random.Below(2))]);
    }

    private void AddSolve(int[] assumptions) => calls.Add(random.Below(8) switch
    {
        0 => new ApiCall(CallKind.SolveForConflicts, assumptions, random.Below(12)),
        1 => new ApiCall(CallKind.SolveForSlices, assumptions, random.Below(30)),
        2 or 3 => new ApiCall(CallKind.SolveUntilBusy, assumptions, random.Below(1 << random.Below(9))),
        _ => new ApiCall(CallKind.Solve, assumptions),
    });

    private void Add(CallKind kind, int[] literals, int number = 0) => calls.Add(new ApiCall(kind, literals, number));

    private int AnySwitch() => firstSwitch + random.Below(Switches);

    private int[] Fresh(int count) => [.. Enumerable.Range(0, count).Select(_ => ++variables)];

    private int[] Literals(int count) => [.. Enumerable.Range(0, count).Select(_ => (random.Coin() ? 1 : -1) * AnyVariable())];

    private int AnyVariable() => random.Below(30) == 0 ? ++variables : 1 + random.Below(variables);

    private int[] Assumptions()
    {
        int[] assumptions = [.. Enumerable.Range(0, random.Below(6)).Select(_ => AnySwitch()), .. Literals(random.Below(5))];
        random.Shuffle<int>(assumptions);
        return assumptions;
    }

    /// <summary>The same calls, with large gaps between the variables.</summary>
    private List<ApiCall> Scattered()
    {
        int[] names = [.. Enumerable.Range(0, variables).Select(rank => 1 + rank * rank + random.Below(rank + 1))];
        random.Shuffle<int>(names);
        return calls.ConvertAll(call => call with
        {
            Literals = Array.ConvertAll(call.Literals, literal => Math.Sign(literal) * names[Math.Abs(literal) - 1]),
        });
    }
}
