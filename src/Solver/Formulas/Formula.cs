using System.Runtime.CompilerServices;

namespace ActorSat.Solver.Formulas;

/// <summary>
/// An immutable CNF formula over the variables 1..<see cref="VariableCount"/>, with signed literals as in DIMACS.
/// Clauses may repeat literals, be tautologies or be empty. Where the user's numbers leave large gaps they are
/// closed up, in order, and <see cref="NameOf"/> gives the user's number back.
/// </summary>
internal sealed class Formula
{
    /// <summary>The highest variable number that a formula may use.</summary>
    public const int MaxVariable = (1 << 28) - 1;

    // Each block holds whole clauses, each as its length followed by its literals.
    private readonly ArraySegment<int>[] blocks;
    private readonly int[]? names;

    internal Formula(ArraySegment<int>[] blocks, int[]? names, int variableCount, int highestName, long clauseCount)
    {
        this.blocks = blocks;
        this.names = names;
        VariableCount = variableCount;
        HighestName = highestName;
        ClauseCount = clauseCount;
        foreach (var block in blocks)
            LiteralCount += block.Count;
        LiteralCount -= clauseCount;
    }

    public int VariableCount { get; }

    /// <summary>The highest variable that the user declared or used: a printed model lists 1 to this.</summary>
    public int HighestName { get; }

    public long ClauseCount { get; }

    public long LiteralCount { get; }

    /// <summary>The user's number for a variable. It grows with the variable.</summary>
    public int NameOf(int variable) => names is null ? variable : names[variable];

    /// <summary>The same clauses, with a growing number for each variable from 1.</summary>
    public Formula WithNames(int[] numbers, int highestName) => new(blocks, numbers, VariableCount, highestName, ClauseCount);

    public Enumerator GetEnumerator() => new(blocks);

    /// <summary>Walks the clauses in order. A plain struct, so that a paused routine can hold its place.</summary>
    public struct Enumerator(ArraySegment<int>[] blocks)
    {
        private int[] words = [];
        private int nextBlock;
        private int start;
        private int next;
        private int end;

        public readonly ReadOnlySpan<int> Current => new(words, start, next - start);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext()
        {
            while (next == end)
            {
                if (nextBlock == blocks.Length)
                    return false;
                var block = blocks[nextBlock++];
                (words, next, end) = (block.Array!, block.Offset, block.Offset + block.Count);
            }
            start = next + 1;
            next = start + words[next];
            return true;
        }
    }
}
