using ActorSat.Nodes.Configuration;
using ActorSat.Solver.Numerics;

namespace ActorSat.Nodes.Cluster.Transport;

/// <summary>One fault that is in force, on the frames to and from one peer or all.</summary>
internal sealed class Disturbance
{
    /// <summary>Null for all.</summary>
    public Endpoint? Peer { get; init; }

    /// <summary>No frame passes, and no connection is made.</summary>
    public bool Cut { get; init; }

    public double Dropped { get; init; }

    public double Repeated { get; init; }

    /// <summary>Each frame is held for up to this long, so frames overtake each other.</summary>
    public TimeSpan Delay { get; init; }

    public Rng Chance { get; init; } = new(0);
}

/// <summary>What a fault plan is doing to a process's frames. Without one it costs a look at an empty array.</summary>
internal sealed class NetworkFaults
{
    private readonly Lock changing = new();
    private volatile Disturbance[] active = [];

    public bool Any => active.Length > 0;

    public void Add(Disturbance disturbance)
    {
        lock (changing)
            active = [.. active, disturbance];
    }

    public void Remove(Predicate<Disturbance> over)
    {
        lock (changing)
            active = Array.FindAll(active, each => !over(each));
    }

    public bool IsCut(Endpoint peer) => Array.Exists(active, each => each.Cut && (each.Peer ?? peer) == peer);

    /// <summary>Delivers a frame once, twice or never, now or later.</summary>
    public void Pass(Endpoint peer, byte[] frame, Action<byte[]> deliver)
    {
        var (copies, delay) = (1, TimeSpan.Zero);
        lock (changing)
        {
            foreach (var each in active.Where(each => (each.Peer ?? peer) == peer))
            {
                copies *= each.Cut || each.Chance.Fraction() < each.Dropped ? 0 : each.Chance.Fraction() < each.Repeated ? 2 : 1;
                (copies, delay) = (Math.Min(copies, 2), delay + each.Delay * each.Chance.Fraction());
            }
        }
        for (int copy = 1; copy <= copies; copy++)
        {
            if (delay == TimeSpan.Zero)
                deliver(frame);
            else
                _ = Task.Delay(delay * copy).ContinueWith(_ => deliver(frame), TaskScheduler.Default);
        }
    }
}
