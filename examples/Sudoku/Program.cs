// Solves a Sudoku, given as 81 characters with '.' or '0' for a blank, and checks that its solution is unique.
using ActorSat.Solver;

string puzzle = args.Length > 0 ? args[0] : "8..........36......7..9.2...5...7.......457.....1...3...1....68..85...1..9....4..";
if (puzzle.Length != 81 || !puzzle.All(mark => mark == '.' || char.IsAsciiDigit(mark)))
{
    Console.Error.WriteLine("usage: Sudoku PUZZLE, with 81 digits or dots, row by row");
    return 1;
}
int[] cells = [.. Enumerable.Range(0, 81)], digits = [.. Enumerable.Range(1, 9)];
var rowsColumnsAndBoxes = cells.GroupBy(cell => cell / 9).Concat(cells.GroupBy(cell => cell % 9))
    .Concat(cells.GroupBy(cell => cell / 27 * 3 + cell % 9 / 3));

#region README
static int Has(int cell, int digit) => 9 * cell + digit;    // a variable is any positive number

using var solver = new SatSolver();
foreach (int cell in cells)
    solver.AddExactlyOne(digits.Select(digit => Has(cell, digit)));
foreach (var group in rowsColumnsAndBoxes)
{
    foreach (int digit in digits)
        solver.AddExactlyOne(group.Select(cell => Has(cell, digit)));
}

var clues = cells.Where(cell => puzzle[cell] > '0').Select(cell => Has(cell, puzzle[cell] - '0'));
SatResult result = solver.Solve(assumptions: clues);
if (result.Status == SatStatus.Satisfiable)
    Console.WriteLine(string.Concat(cells.Select(cell => digits.First(digit => result.Model[Has(cell, digit)]))));
#endregion

if (result.Status == SatStatus.Unsatisfiable)
{
    var places = result.FailedAssumptions.Select(clue => $"r{(clue - 1) / 81 + 1}c{(clue - 1) / 9 % 9 + 1}");
    Console.WriteLine($"There is no solution: the clues at {string.Join(", ", places)} contradict each other.");
    return 0;
}
int solutions = solver.EnumerateModels(Enumerable.Range(1, Has(80, 9)), clues).Take(2).Count();
Console.WriteLine(solutions == 1 ? "The solution is unique." : "There are other solutions too.");
return 0;
