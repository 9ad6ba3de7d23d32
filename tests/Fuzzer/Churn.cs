using ActorSat.Solver;
using ActorSat.Solver.Numerics;

namespace ActorSat.Fuzzer;

/// <summary>Uses small solvers and drops them, never disposing of one and never asking for a collection.</summary>
internal static class Churn
{
    private const int Variables = 20;
    private const int Clauses = 80;

    /// <summary>Prints the process's resident memory after each tenth of the solvers.</summary>
    public static void Run(long solvers)
    {
        var random = new Rng(0);
        for (long made = 1; made <= solvers; made++)
        {
            var solver = new SatSolver();
            for (int clause = 0; clause < Clauses; clause++)
                solver.AddClause(Literal(), Literal(), Literal());
            solver.Solve();
            if (made % Math.Max(solvers / 10, 1) == 0)
                Console.WriteLine($"c {made} solvers: {Environment.WorkingSet >> 20} MB resident");
        }

        int Literal() => (1 + random.Below(Variables)) * (random.Coin() ? 1 : -1);
    }
}
