using System.Runtime.CompilerServices;

namespace ActorSat.Solver.Checking;

/// <summary>
/// What the threads of the backward pass share: the clauses that the refutation needs, who checks which lemma, and how far
/// each thread has come. Whoever marks a lemma has yet to pass it, so none is missed (as in Lammich's gratgen).
/// </summary>
internal sealed class CoreMarks
{
    // A thread that is further ahead would skip lemmas that are about to be marked, and leave them all to the slowest.
    private const int LongestLead = 4096;

    // Positions change with every lemma, so each has a cache line of its own.
    private const int Spacing = 32;

    private readonly int[] lastUses;
    private readonly byte[] claims;
    private readonly int[] positions;
    private readonly uint[] marked;
    private int markedCount;
    private volatile bool stopped;

    public CoreMarks(ProofHistory history, int threads)
    {
        int numbers = history.NumberOf(history.LemmaCount);
        (lastUses, marked, claims) = (new int[numbers], new uint[numbers], new byte[history.LemmaCount]);
        positions = new int[threads * Spacing];
        Array.Fill(positions, history.LemmaCount);
        lastUses[^1] = numbers;
    }

    public bool Stopped => stopped;

    public int MarkedCount => Volatile.Read(ref markedCount);

    /// <summary>The number of the latest lemma that is known to need a clause, or 0.</summary>
    public ref int LastUse(int number) => ref lastUses[number];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Use(uint clause, int number, int user)
    {
        for (int known; (known = Volatile.Read(ref lastUses[number])) < user;)
        {
            if (Interlocked.CompareExchange(ref lastUses[number], user, known) == 0 && known == 0)
                Volatile.Write(ref marked[Interlocked.Increment(ref markedCount) - 1], clause);
        }
    }

    /// <summary>The marked clauses in order, or <see cref="ProofClauses.None"/> past those so far.</summary>
    public uint Marked(int index) => Volatile.Read(ref marked[index]);

    /// <summary>True for only the first thread that asks.</summary>
    public bool Claim(int lemma) => Interlocked.Exchange(ref claims[lemma], 1) == 0;

    /// <summary>The thread is done with all later lemmas.</summary>
    public void Reach(int thread, int lemma)
    {
        Volatile.Write(ref positions[thread * Spacing], lemma);
        if (lemma % 64 == 0)
            AwaitOthers(thread, (long)lemma + LongestLead);
    }

    /// <summary>Waits until all other threads are done with this lemma and the later ones.</summary>
    public void AwaitOthers(int thread, long lemma)
    {
        SpinWait wait = default;
        for (int other = 0; other < positions.Length; other += Spacing)
        {
            while (other != thread * Spacing && Volatile.Read(ref positions[other]) >= lemma && !stopped)
                wait.SpinOnce(sleep1Threshold: 2000);
        }
    }

    public void Stop() => stopped = true;
}
