using System.Numerics;

namespace ActorSat.Csp.Posl;

/// <summary>
/// Lets a POSL configuration travel as a model: each value's distance from the lowest, in as many bits as the highest needs,
/// from index 1. For a CNF that is the formula's own model.
/// </summary>
internal sealed class BinaryEncoding(IProblem problem)
{
    private readonly int width = BitOperations.Log2((uint)(problem.Highest - problem.Lowest)) + 1;

    /// <summary>Without the unused first.</summary>
    public int Bits => problem.Size * width;

    public bool[] ToModel(int[] values)
    {
        bool[] model = new bool[1 + Bits];
        for (int bit = 0; bit < Bits; bit++)
            model[1 + bit] = ((values[bit / width] - problem.Lowest) >> (bit % width) & 1) == 1;
        return model;
    }

    /// <summary>The values, or null unless they solve the problem.</summary>
    public int[]? ToCheckedSolution(bool[] model)
    {
        if (model.Length != 1 + Bits)
            return null;
        int[] values = new int[problem.Size];
        Array.Fill(values, problem.Lowest);
        for (int bit = 0; bit < Bits; bit++)
            values[bit / width] += model[1 + bit] ? 1 << (bit % width) : 0;
        return problem.IsSolution(values) ? values : null;
    }
}
