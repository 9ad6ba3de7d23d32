namespace ActorSat.Nodes.Cluster.Transport;

/// <summary>What a process has sent, received and turned away. Any thread may count.</summary>
internal sealed class Traffic
{
    private long sent;
    private long received;
    private long rejected;

    public long BytesSent => Interlocked.Read(ref sent);

    public long BytesReceived => Interlocked.Read(ref received);

    /// <summary>Bad messages, and connections that were refused.</summary>
    public long Rejected => Interlocked.Read(ref rejected);

    public void Sent(int bytes) => Interlocked.Add(ref sent, bytes);

    public void Received(int bytes) => Interlocked.Add(ref received, bytes);

    public void Reject() => Interlocked.Increment(ref rejected);
}
