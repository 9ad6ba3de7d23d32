using System.Runtime.CompilerServices;
using ActorSat.Solver.Memory;

namespace ActorSat.Solver.Core;

/// <summary>A binary max-heap of indices by score. An index keeps its score while it is out of the heap.</summary>
internal sealed class ScoreHeap(NativeHeap heap) : IPerVariable, IDisposable
{
    private NativeArray<double> scores;

    // Counted from 1, so that 0 means "not in the heap" and slot i has the children 2i and 2i + 1.
    private NativeArray<int> slots;
    private NativeArray<Entry> entries;

    public int Count { get; private set; }

    public int Top => entries[1].Index;

    public double ScoreOf(int index) => scores[index];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Insert(int index)
    {
        if (slots[index] == 0)
            SiftUp(new Entry(scores[index], index), ++Count);
    }

    public int Pop()
    {
        int top = Top;
        slots[top] = 0;
        var last = entries[Count];
        // A sentinel in the vacated slot spares the descent a test for a missing right child.
        entries[Count--] = new Entry(double.NegativeInfinity, 0);
        if (Count > 0)
            SiftDown(last, 1);
        return top;
    }

    /// <summary>Sets a score that is not lower than the old one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Raise(int index, double score)
    {
        scores[index] = score;
        if (slots[index] != 0)
            SiftUp(new Entry(score, index), slots[index]);
    }

    public void Set(int index, double score)
    {
        if (score >= scores[index] || slots[index] == 0)
        {
            Raise(index, score);
            return;
        }
        scores[index] = score;
        entries[Count + 1] = new Entry(double.NegativeInfinity, 0);
        SiftDown(new Entry(score, index), slots[index]);
    }

    public void Scale(double factor)
    {
        foreach (ref double score in scores.Span)
            score *= factor;
        for (int slot = 1; slot <= Count; slot++)
            entries[slot] = new Entry(scores[entries[slot].Index], entries[slot].Index);
    }

    public void Resize(int variables)
    {
        scores.Resize(heap, variables);
        slots.Resize(heap, variables);
        entries.ResizeUninitialized(heap, variables + 2);
    }

    /// <summary>Keeps the scores and empties the heap.</summary>
    public void Renumber(NativeArray<int> map)
    {
        scores.Gather(map);
        slots.Span.Clear();
        Count = 0;
    }

    public void Dispose()
    {
        scores.Free(heap);
        slots.Free(heap);
        entries.Free(heap);
    }

    private void SiftUp(Entry entry, int slot)
    {
        var tree = entries;
        var where = slots;
        while (slot > 1 && tree[slot >> 1].Score < entry.Score)
        {
            tree[slot] = tree[slot >> 1];
            where[tree[slot].Index] = slot;
            slot >>= 1;
        }
        tree[slot] = entry;
        where[entry.Index] = slot;
    }

    private void SiftDown(Entry entry, int slot)
    {
        var tree = entries;
        var where = slots;
        for (int child = 2 * slot, count = Count; child <= count; child = 2 * slot)
        {
            child += tree[child + 1].Score > tree[child].Score ? 1 : 0;
            if (tree[child].Score <= entry.Score)
                break;
            tree[slot] = tree[child];
            where[tree[child].Index] = slot;
            slot = child;
        }
        tree[slot] = entry;
        where[entry.Index] = slot;
    }

    private readonly record struct Entry(double Score, int Index);
}
