using ActorSat.Solver.Formulas;

namespace ActorSat.Solver.Formats;

/// <summary>An iCNF file as march_cu writes it: the clauses of one formula, and then its cubes.</summary>
/// <param name="Formula">Its highest name counts the variables of the cubes too.</param>
/// <param name="Cubes">In the formula's own numbers and the file's order. None repeats or contradicts itself.</param>
internal sealed record CubeFile(Formula Formula, int[][] Cubes)
{
    /// <summary>Reads on from the header. The reader must allow no clause after a cube.</summary>
    public static CubeFile Read(IcnfReader reader)
    {
        var builder = new FormulaBuilder();
        List<int[]> named = [];
        while (reader.NextQuery(builder.Add) is { } cube && reader.FirstQueryLine > 0)
            named.Add(cube);
        var formula = builder.BuildCompact(named.SelectMany(cube => cube).Select(Math.Abs).DefaultIfEmpty().Max());
        var cubes = named.Where(IsConsistent).Select(cube => Renumber(cube, formula));
        return new CubeFile(formula, [.. cubes.DistinctBy(cube => string.Join(' ', cube.Order()))]);
    }

    private static bool IsConsistent(int[] cube) => !cube.Intersect(cube.Select(literal => -literal)).Any();

    // A variable that the formula lacks is in no clause, so the cube has a model with it exactly if it has one without.
    private static int[] Renumber(int[] cube, Formula formula) =>
        [.. cube.Distinct().Select(name => Math.Sign(name) * VariableOf(Math.Abs(name), formula)).Where(literal => literal != 0)];

    /// <summary>0 if the formula has no variable of that name.</summary>
    private static int VariableOf(int name, Formula formula)
    {
        for (int low = 1, high = formula.VariableCount; low <= high;)
        {
            int middle = (low + high) / 2, found = formula.NameOf(middle);
            if (found == name)
                return middle;
            (low, high) = found < name ? (middle + 1, high) : (low, middle - 1);
        }
        return 0;
    }
}
