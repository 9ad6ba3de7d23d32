// Bounded model checking: can two threads be inside a lock at once? One solver looks one step further each time.
using ActorSat.Solver;

const int Bound = 40;
Check("Test, then set", ["wait until the other's flag is down", "raise own flag", "lower own flag"]);
Check("Set, then test", ["raise own flag", "wait until the other's flag is down", "lower own flag"]);

// Both threads run the program in a loop, and are inside the lock while they stand at its last line.
static void Check(string name, string[] program)
{
    using var solver = new SatSolver();
    State NewState() => new([.. program.Select(_ => solver.NewVariable())], solver.NewVariable());

    State[] now = [NewState(), NewState()];
    foreach (var thread in now)
    {
        solver.AddExactlyOne(thread.At);
        solver.AddClause(thread.At[0]);
        solver.AddClause(-thread.Flag);
    }

    var history = new List<(int FirstRuns, State[] Before)>();
    while (history.Count < Bound)
    {
        State[] next = [NewState(), NewState()];
        int firstRuns = solver.NewVariable();
        AddStep(solver, program, firstRuns, now[0], next[0], now[1].Flag);
        AddStep(solver, program, -firstRuns, now[1], next[1], now[0].Flag);
        history.Add((firstRuns, now));
        now = next;

        // An assumption holds for one call, while all that the solver learns stays.
        var result = solver.Solve([now[0].At[^1], now[1].At[^1]]);
        if (result.Status != SatStatus.Satisfiable)
            continue;
        Console.WriteLine($"{name}: both threads are inside after {history.Count} steps.");
        foreach (var (first, before) in history)
        {
            int thread = result.Model[first] ? 0 : 1;
            Console.WriteLine($"  thread {thread}: {program[Array.FindIndex(before[thread].At, at => result.Model[at])]}");
        }
        return;
    }
    Console.WriteLine($"{name}: safe for {Bound} steps.");
}

// A thread that runs executes one line. One that does not stays as it is.
static void AddStep(SatFormula formula, string[] program, int runs, State before, State after, int othersFlag)
{
    formula.AddExactlyOne(after.At);
    formula.AddClause(runs, -before.Flag, after.Flag);
    formula.AddClause(runs, before.Flag, -after.Flag);
    for (int line = 0; line < program.Length; line++)
    {
        int here = before.At[line], onward = after.At[(line + 1) % program.Length];
        formula.AddClause(runs, -here, after.At[line]);
        if (program[line].StartsWith("wait", StringComparison.Ordinal))
        {
            formula.AddClause(-runs, -here, othersFlag, onward);
            formula.AddClause(-runs, -here, -othersFlag, after.At[line]);
            formula.AddClause(-runs, -here, -before.Flag, after.Flag);
            formula.AddClause(-runs, -here, before.Flag, -after.Flag);
        }
        else
        {
            bool raises = program[line].StartsWith("raise", StringComparison.Ordinal);
            formula.AddClause(-runs, -here, onward);
            formula.AddClause(-runs, -here, raises ? after.Flag : -after.Flag);
        }
    }
}

/// <summary>The variables of one thread at one time: one for each line that it may stand at, and its flag.</summary>
internal sealed record State(int[] At, int Flag);
