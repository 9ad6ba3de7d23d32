// Can the numbers 1 to 44 get four colours so that no a, b and a + b share one? All cores work on it together.
// Give the HOST:PORT of nodes on this machine ("actorsat node") as arguments, and they help.
using ActorSat.Nodes;
using ActorSat.Solver;

const int Numbers = 44, Colours = 4;
static int Has(int number, int colour) => (number - 1) * Colours + colour;

var formula = new SatFormula();
int[] colours = [.. Enumerable.Range(1, Colours)];
for (int sum = 1; sum <= Numbers; sum++)
{
    formula.AddExactlyOne(colours.Select(colour => Has(sum, colour)));
    for (int a = 1; a <= sum / 2; a++)
    {
        foreach (int colour in colours)
            formula.AddClause(-Has(a, colour), -Has(sum - a, colour), -Has(sum, colour));
    }
}

var options = new ParallelSolverOptions
{
    Join = args,
    TimeLimit = TimeSpan.FromMinutes(10),
    OnWarning = Console.Error.WriteLine,
};
var progress = new Progress<SolveProgress>(report => Console.WriteLine($"  {report}"));
// Colours can be swapped, so those of 1 and 2, which must differ, may be fixed.
var result = await ParallelSolver.SolveAsync(formula, [Has(1, 1), Has(2, 2)], options, progress);
Console.WriteLine($"{Numbers} numbers in {Colours} colours: {result.Status}");
foreach (int colour in result.Status == SatStatus.Satisfiable ? colours : [])
    Console.WriteLine($"  {string.Join(' ', Enumerable.Range(1, Numbers).Where(number => result.Model[Has(number, colour)]))}");
