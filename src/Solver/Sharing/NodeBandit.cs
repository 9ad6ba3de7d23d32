using ActorSat.Solver.Numerics;

namespace ActorSat.Solver.Sharing;

/// <summary>
/// Chooses which other node a worker pulls from, where bytes are what is scarce. Each node is an arm whose uses for each
/// byte are a Poisson rate, and Thompson sampling draws from the rates' Gamma distributions. A reply that is overdue earns
/// nothing: it was lost, or has waited behind others on a link that is full. A node that is slow to reply is asked seldom,
/// since a long link tends to be thin, and the job's own messages wait in the same queue.
/// </summary>
internal sealed class NodeBandit(SharingOptions options, BanditOptions bandit, int spacing, Rng random)
{
    // About what a pull and its reply take on the wire beside the clauses, and a literal with its share of their headers.
    private const int MessageBytes = 400, LiteralBytes = 3;

    // A worker waits for so many replies at most, which bounds the queue on a link that is full.
    private const int MostUnanswered = 2;

    // The literals asked of a node grow while its replies are full and in time, and halve when one is overdue.
    private const int LeastBudget = 100, SlowGrowth = 2, QuickGrowth = 8;

    // A reply that takes so many pull rounds is slow. After one, no slow node is asked for so many times as long.
    private const int SlowRounds = 16, SlowPause = 3;

    // A node with fewer workers than this pulls as often as if it had so many.
    private const int LeastPullers = 4;

    // In pull rounds. Before any reply, a pull is given up after the time of a long round trip.
    private const int Slack = 4, FirstPatience = 100;
    private const double Discount = 0.95;

    private readonly SortedDictionary<int, Arm> arms = [];
    private long nextPull = -1, nextSlowPull, interval;
    private int mostBudget;

    /// <param name="gateways">One for each other node.</param>
    /// <param name="workers">How many this node has. Together they fetch at most what the policy lets each take in.</param>
    public void SetArms(int[] gateways, int workers)
    {
        int pulls = Math.Clamp(LeastPullers / workers, 1, gateways.Length);
        long inflow = options.InflowLiterals > 0 ? (long)options.InflowLiterals * spacing / (pulls * workers) : long.MaxValue;
        (interval, mostBudget) = (spacing * options.PullTicks / pulls, (int)Math.Min(inflow, options.ReplyLiterals));
        foreach (int gone in arms.Keys.Except(gateways).ToList())
            arms.Remove(gone);
        foreach (int gateway in gateways)
            arms.TryAdd(gateway, new Arm());
    }

    public void Learn(Delivery delivery, long now)
    {
        if (!arms.TryGetValue(delivery.From, out var arm) || arm.AskedAt is not long askedAt)
            return;
        arm.Quickest = Math.Min(arm.Quickest ?? long.MaxValue, now - askedAt);
        bool overdue = now - askedAt > arm.Quickest * 5 / 4 + Slack * options.PullTicks;
        // Uses are those of earlier replies, so the first says nothing yet.
        if (arm.LastBytes > 0)
            Note(arm, overdue ? 0 : delivery.Uses + delivery.Accepted.Count(clause => clause.Size <= 2), arm.LastBytes);
        int growth = 4 * delivery.Literals < 3 * arm.Budget ? 1 : IsQuick(arm) ? QuickGrowth : SlowGrowth;
        int wanted = overdue ? arm.Budget / 2 : growth * arm.Budget;
        if (!IsQuick(arm))
            nextSlowPull = now + SlowPause * (now - askedAt);
        arm.Budget = Math.Max(Math.Min(wanted, mostBudget), LeastBudget);
        (arm.AskedAt, arm.LastBytes) = (null, MessageBytes + LiteralBytes * delivery.Literals);
    }

    /// <summary>The pull to make now, if one is due.</summary>
    public Pull? Choose(long now)
    {
        foreach (var arm in arms.Values.Where(arm => now - arm.AskedAt > Patience(arm)))
        {
            Note(arm, 0, MessageBytes + LiteralBytes * arm.Budget);
            arm.AskedAt = null;
        }
        // The workers of a node start at different times, which spreads its pulls evenly.
        if (nextPull < 0)
            nextPull = now + random.Below(spacing) * options.PullTicks;
        if (now < nextPull || arms.Values.Count(arm => arm.AskedAt is not null) >= MostUnanswered)
            return null;
        int[] free = [.. arms.Keys.Where(gateway => arms[gateway].AskedAt is null)];
        if (bandit.Learning && (now < nextSlowPull || arms.Values.Any(arm => arm.AskedAt is not null && !IsQuick(arm))))
            free = QuickAmong(free);
        if (free.Length == 0)
            return null;
        int chosen = bandit.Learning ? Sample(free) : free[random.Below(free.Length)];
        (arms[chosen].AskedAt, nextPull) = (now, now + interval);
        return new Pull(chosen, Budget: arms[chosen].Budget);
    }

    private bool IsQuick(Arm arm) => arm.Quickest < SlowRounds * options.PullTicks;

    // Until one is found, any node that has not replied yet may be.
    private int[] QuickAmong(int[] gateways)
    {
        bool found = arms.Values.Any(IsQuick);
        return Array.FindAll(gateways, gateway => found ? IsQuick(arms[gateway]) : arms[gateway].Quickest is null);
    }

    // All evidence fades, so that a node which started badly is asked again.
    private void Note(Arm played, int uses, int bytes)
    {
        foreach (var arm in arms.Values)
            (arm.Uses, arm.Bytes) = (Discount * arm.Uses, Discount * arm.Bytes);
        (played.Uses, played.Bytes) = (played.Uses + uses, played.Bytes + bytes);
    }

    private long Patience(Arm arm) => 4 * (arm.Quickest + Slack * options.PullTicks) ?? FirstPatience * options.PullTicks;

    // The prior is the mean rate of all arms, with the weight of one use.
    private int Sample(int[] free)
    {
        double bytesForOneUse = (MessageBytes + arms.Values.Sum(arm => arm.Bytes)) / (1 + arms.Values.Sum(arm => arm.Uses));
        return free.MaxBy(gateway => random.Gamma(1 + arms[gateway].Uses) / (bytesForOneUse + arms[gateway].Bytes));
    }

    private sealed class Arm
    {
        public long? AskedAt { get; set; }

        public long? Quickest { get; set; }

        public int Budget { get; set; } = LeastBudget;

        public int LastBytes { get; set; }

        public double Uses { get; set; }

        public double Bytes { get; set; }
    }
}
