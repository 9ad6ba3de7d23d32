using ActorSat.Solver.Formulas;
using ActorSat.Solver.Numerics;

namespace ActorSat.Lab.Examples;

/// <summary>
/// Bounded model checking of a shift register of four words. Each step shifts in ((w0 xor (w1 and w2)) + w3) xor input.
/// The formula asks for inputs that lead from a seeded state to the one that a hidden run reached, so it is
/// satisfiable; the inputs steer the register within four steps, so it is easy however long it is.
/// </summary>
internal static class UnrolledMachine
{
    public const int Width = 18;

    /// <summary>The inputs are the first <paramref name="steps"/> × <see cref="Width"/> variables.</summary>
    public static Formula Build(int steps, ulong seed)
    {
        var random = new Rng((long)seed);
        var circuit = new Circuit();
        int[][] inputs = [.. Enumerable.Range(0, steps).Select(_ => circuit.Inputs(Width))];
        int[][] state = [.. Enumerable.Range(0, 4).Select(_ => Circuit.Constant(random.Bits(Width), Width))];
        int[][] hidden = state;
        foreach (int[] input in inputs)
        {
            state = Step(circuit, state, input);
            // Gates on constants fold, so this simulates the hidden run and adds no clause.
            hidden = Step(circuit, hidden, Circuit.Constant(random.Bits(Width), Width));
        }
        foreach (var (signal, goal) in state.SelectMany(word => word).Zip(hidden.SelectMany(word => word)))
            circuit.RequireAny(-circuit.Xor(signal, goal));
        return circuit.Build();
    }

    private static int[][] Step(Circuit circuit, int[][] words, int[] input)
    {
        int[] mixed = [.. words[0].Zip(words[1].Zip(words[2], circuit.And), circuit.Xor)];
        return [words[1], words[2], words[3], [.. input.Zip(circuit.Add(mixed, words[3]), circuit.Xor)]];
    }
}
