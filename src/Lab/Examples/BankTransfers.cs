using ActorSat.Solver;
using ActorSat.Solver.Formulas;
using ActorSat.Solver.Numerics;

namespace ActorSat.Lab.Examples;

/// <summary>
/// Bounded model checking as an incremental script. In each step any amount moves between two 8-bit accounts, which wrap
/// around. One query a step asks whether their sum has changed, which it never has; what the solver learned about the
/// step before keeps each of them cheap. A last, satisfiable query asks whether the first account can end up empty.
/// </summary>
internal static class BankTransfers
{
    public const string Kind = "bmc";

    private const int Width = 8;
    private const int DefaultSteps = 300;
    private const int MostSteps = 100_000;

    public static (Formula Clauses, List<int[]> Queries) Build(int? size, ulong seed)
    {
        if (size is < 1 or > MostSteps)
            throw new UserException($"--size {size}: {Kind} takes 1 to {MostSteps} steps");
        var random = new Rng((long)seed);
        var circuit = new Circuit();
        int[] payer = Circuit.Constant(random.Bits(Width), Width), payee = Circuit.Constant(random.Bits(Width), Width);
        int[] total = Sum(payer, payee);
        var queries = new List<int[]>();
        for (int step = 0; step < (size ?? DefaultSteps); step++)
        {
            int[] amount = circuit.Inputs(Width);
            (payer, payee) = (Not(Sum(Not(payer), amount)), Sum(payee, amount));
            queries.Add([Sum(payer, payee).Zip(total, circuit.Xor).Aggregate(circuit.Or)]);
        }
        queries.Add(Not(payer));
        return (circuit.Build(), queries);

        int[] Sum(int[] a, int[] b) => circuit.Add(a, b)[..Width];
    }

    private static int[] Not(int[] word) => Array.ConvertAll(word, signal => -signal);
}
