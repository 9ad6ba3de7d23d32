using ActorSat.Solver.Core;
using static ActorSat.Solver.Specialists.Proving.SpecialistProof;

namespace ActorSat.Solver.Specialists.Proving;

/// <summary>Says that an odd, or else an even, number of the sorted positive literals are true.</summary>
internal sealed record ParityDiagram(int[] Literals, bool Odd, int Diagram);

/// <summary>
/// Adds equations modulo 2 in a proof, as Soos and Bryant do. A sum takes steps in proportion to its length, so n equations
/// that are added in pairs, and the sums in pairs again, take n log n.
/// </summary>
internal sealed class ParitySums(Bdds bdds, SpecialistProof proof)
{
    /// <summary>Its diagram is defined, and not yet derived.</summary>
    public ParityDiagram Of(IEnumerable<int> literals, bool odd)
    {
        int[] sorted = [.. literals.Order()];
        int diagram = odd ? False : True;
        for (int i = sorted.Length - 1; i >= 0; i--)
            bdds.Define(diagram = bdds.Choice(sorted[i], Lit.Not(diagram), diagram));
        return new ParityDiagram(sorted, odd, diagram);
    }

    /// <summary>Derives the sum of equations that the proof has as units: the empty clause, if that is 0 = 1.</summary>
    public void Derive(IEnumerable<ParityDiagram> equations)
    {
        for (Queue<ParityDiagram> waiting = new(equations); waiting.Count > 1;)
        {
            ParityDiagram first = waiting.Dequeue(), second = waiting.Dequeue();
            HashSet<int> literals = [.. first.Literals];
            literals.SymmetricExceptWith(second.Literals);
            var sum = Of(literals, first.Odd != second.Odd);
            bdds.Prove(Lit.Not(first.Diagram), Lit.Not(second.Diagram), sum.Diagram);
            proof.Add(sum.Diagram);
            waiting.Enqueue(sum);
        }
    }
}
