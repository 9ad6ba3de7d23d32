using System.Runtime.CompilerServices;
using ActorSat.Solver.Core;
using static ActorSat.Solver.Specialists.Proving.SpecialistProof;

namespace ActorSat.Solver.Specialists.Proving;

/// <summary>
/// Reduced ordered binary decision diagrams, with proofs as in Bryant and Heule's pgbdd. A diagram is a literal: a constant,
/// a plain literal, or that of a new variable which is defined as a choice on the lowest variable below it.
/// </summary>
internal sealed class Bdds(SpecialistProof proof, Meter meter)
{
    private const int MostNodes = 1 << 21;

    // What a step through the tables costs, in ticks.
    private const int StepTicks = 8;

    private readonly Dictionary<int, Node> nodes = [];
    private readonly Dictionary<Node, int> unique = [];
    private readonly Dictionary<Node, int> conjunctions = [];
    private readonly HashSet<Node> lemmas = [];
    private readonly HashSet<int> defined = [];
    private int sizeAfterCollection;

    /// <summary>Diagrams that <see cref="KeepOnly"/> always keeps.</summary>
    public List<int> Pinned { get; } = [];

    /// <summary>Whether there is enough new for <see cref="KeepOnly"/> to pay.</summary>
    public bool CollectionDue => nodes.Count + lemmas.Count > 2 * sizeAfterCollection + 1000;

    /// <summary>The diagram that is one of two others as a literal chooses, whose variable is below all of theirs.</summary>
    public int Choice(int literal, int then, int otherwise)
    {
        if (then == otherwise)
            return then;
        if (Lit.IsNegated(literal))
            return Choice(Lit.Not(literal), otherwise, then);
        if (Lit.IsNegated(then))
            return Lit.Not(Choice(literal, Lit.Not(then), Lit.Not(otherwise)));
        if (then == True && otherwise == False)
            return literal;
        meter.Spend(StepTicks);
        var node = new Node(literal, then, otherwise);
        if (!unique.TryGetValue(node, out int known))
            nodes[unique[node] = known = nodes.Count < MostNodes ? proof.NewLiteral() : throw new StoppedException()] = node;
        return known;
    }

    public int And(int first, int second)
    {
        (first, second) = (Math.Min(first, second), Math.Max(first, second));
        if (first == False || first == Lit.Not(second))
            return False;
        if (first == True || first == second)
            return second;
        Descend();
        if (conjunctions.TryGetValue(new Node(first, second, 0), out int known))
            return known;
        int top = Math.Min(TopOf(first), TopOf(second));
        int result = Choice(top, And(Given(first, top), Given(second, top)),
            And(Given(first, Lit.Not(top)), Given(second, Lit.Not(top))));
        return conjunctions[new Node(first, second, 0)] = result;
    }

    public int Or(int first, int second) => Lit.Not(And(Lit.Not(first), Lit.Not(second)));

    /// <summary>The positive literal that a diagram asks about first; above all literals for a constant.</summary>
    public int TopOf(int diagram) =>
        diagram < 0 ? int.MaxValue : nodes.TryGetValue(diagram & ~1, out var node) ? node.First : diagram & ~1;

    /// <summary>What is left of a diagram once a literal is true, whose variable is its top or is below that.</summary>
    public int Given(int diagram, int literal)
    {
        if (diagram >= 0 && nodes.TryGetValue(diagram & ~1, out var node))
        {
            return node.First != (literal & ~1)
                ? diagram
                : Lit.SignedLike(Lit.IsNegated(literal) ? node.Third : node.Second, diagram);
        }
        return diagram == literal ? True : diagram == Lit.Not(literal) ? False : diagram;
    }

    /// <summary>Has the proof define a diagram, if it has not. Most diagrams are only steps towards another.</summary>
    public void Define(int diagram)
    {
        if (diagram < 0 || !nodes.TryGetValue(diagram & ~1, out var node) || !defined.Add(diagram & ~1))
            return;
        Descend();
        Define(node.Second);
        Define(node.Third);
        proof.DefineChoice(diagram & ~1, node.First, node.Second, node.Third);
    }

    /// <summary>Derives the clause of three diagrams, one of which must be true under any values.</summary>
    public void Prove(int first, int second, int third = False)
    {
        Define(first);
        Define(second);
        Define(third);
        ProveDefined(first, second, third);
    }

    /// <summary>Deletes all other diagrams, and the clauses from <see cref="Prove"/>, which would only slow a checker.</summary>
    public void KeepOnly(IEnumerable<int> diagrams)
    {
        foreach (var lemma in lemmas)
            proof.Delete(lemma.First, lemma.Second, lemma.Third);
        lemmas.Clear();
        conjunctions.Clear();
        HashSet<int> kept = [];
        for (Stack<int> waiting = new(diagrams.Concat(Pinned)); waiting.TryPop(out int diagram);)
        {
            if (!nodes.TryGetValue(diagram & ~1, out var node) || !kept.Add(diagram & ~1))
                continue;
            waiting.Push(node.Second);
            waiting.Push(node.Third);
        }
        foreach (var (literal, node) in nodes)
        {
            meter.Spend(StepTicks);
            if (!kept.Contains(literal) && nodes.Remove(literal) && unique.Remove(node) && defined.Remove(literal))
                proof.DefineChoice(literal, node.First, node.Second, node.Third, deletion: true);
        }
        sizeAfterCollection = nodes.Count;
    }

    private void ProveDefined(int first, int second, int third)
    {
        if (first == True || second == True || third == True
            || first == Lit.Not(second) || first == Lit.Not(third) || second == Lit.Not(third))
        {
            return;
        }
        Descend();
        if (!lemmas.Add(new Node(first, second, third)))
            return;
        int top = Math.Min(TopOf(first), Math.Min(TopOf(second), TopOf(third)));
        if (top == int.MaxValue)
            throw new InvalidOperationException("A specialist tried to prove a clause that can be false.");
        ProveDefined(Given(first, top), Given(second, top), Given(third, top));
        ProveDefined(Given(first, Lit.Not(top)), Given(second, Lit.Not(top)), Given(third, Lit.Not(top)));
        proof.Add(first, second, third, top);
        proof.Add(first, second, third);
        proof.Delete(first, second, third, top);
    }

    private void Descend()
    {
        meter.Spend(4 * StepTicks);
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack() || conjunctions.Count > 4 * MostNodes)
            throw new StoppedException();
    }

    /// <summary>A choice, as its literal and its two diagrams; also the key of a conjunction or a clause.</summary>
    private readonly record struct Node(int First, int Second, int Third)
    {
        // The default is linear, and neighbouring numbers would collide.
        public override int GetHashCode() =>
            (int)((((ulong)First * 0x9E3779B97F4A7C15 + (ulong)Second) * 0xD6E8FEB86659FD93 + (ulong)Third)
                * 0x9E3779B97F4A7C15 >> 32);
    }
}
