namespace ActorSat.Csp.Posl.Runtime;

/// <summary>
/// Runs a solver set on one thread, as if each solver had a core: all get the same ticks, and mail takes one round.
/// </summary>
internal static class Turns
{
    public const long RoundTicks = 2000;

    /// <summary>
    /// Runs until a solver has a solution, all have ended or it is told to stop. Returns the one with the lowest cost.
    /// </summary>
    public static PoslSolver Take(PoslSolver[] solvers, Func<bool> stop)
    {
        for (long until = RoundTicks; !stop() && Round(solvers, until); until += RoundTicks)
        {
            foreach (var solver in solvers)
            {
                while (solver.TryTakeLetter(out var letter))
                    solvers[letter.To].Deliver(letter);
            }
        }
        return solvers.MinBy(solver => (solver.BestCost, solver.Ticks))!;
    }

    private static bool Round(PoslSolver[] solvers, long until)
    {
        bool running = false, solved = false;
        foreach (var solver in solvers)
        {
            var status = solver.Ticks < until ? solver.Run(until - solver.Ticks) : solver.Status;
            running |= status == SolverStatus.Running;
            solved |= status == SolverStatus.Solved;
        }
        return running && !solved;
    }
}
