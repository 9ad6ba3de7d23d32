using System.Threading.Channels;
using ActorSat.Nodes.Configuration;
using Akka.Remote.Transport;
using Google.Protobuf;

namespace ActorSat.Nodes.Cluster.Transport;

/// <summary>Pumps Akka's frames through one connection. What a stuck peer does not take is dropped, not piled up.</summary>
internal sealed class SocketAssociation(ConnectionManager connections, Connection connection, Endpoint peer)
    : AssociationHandle(connections.Self.ToAddress(prefix: ""), peer.ToAddress(prefix: ""))
{
    private const int MostQueuedBytes = 8 << 20;
    private static readonly TimeSpan FlushPatience = TimeSpan.FromSeconds(1);

    // An idle writer goes on in the caller's thread, which saves waking another for each frame.
    private readonly Channel<byte[]> frames = Channel.CreateUnbounded<byte[]>(
        new UnboundedChannelOptions { SingleReader = true, AllowSynchronousContinuations = true });

    private readonly TaskCompletionSource closing = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private int queuedBytes;

    public override bool Write(ByteString payload)
    {
        if (connections.Faults.Any)
            connections.Faults.Pass(peer, Connection.Frame(payload.Span), Enqueue);
        else
            Enqueue(Connection.Frame(payload.Span));
        return true;
    }

    [Obsolete("Akka marks it so, and still calls it.")]
    public override void Disassociate() => Close();

    public void Close()
    {
        frames.Writer.TryComplete();
        closing.TrySetResult();
    }

    /// <summary>Ends when either side has closed the connection.</summary>
    public async Task RunAsync()
    {
        using (connection)
        {
            var writing = WriteAsync();
            await Task.WhenAny(ReadAsync(), writing, closing.Task);
            Close();
            await Task.WhenAny(writing, Task.Delay(FlushPatience));
        }
    }

    private void Enqueue(byte[] frame)
    {
        if (Interlocked.Add(ref queuedBytes, frame.Length) > MostQueuedBytes || !frames.Writer.TryWrite(frame))
            Interlocked.Add(ref queuedBytes, -frame.Length);
    }

    private async Task WriteAsync()
    {
        try
        {
            await foreach (byte[] frame in frames.Reader.ReadAllAsync())
            {
                await connection.WriteAsync(frame, CancellationToken.None);
                Interlocked.Add(ref queuedBytes, -frame.Length);
            }
        }
        catch (Exception error) when (Connection.Ended(error))
        {
            // The reader fails too, and tells Akka.
        }
    }

    private async Task ReadAsync()
    {
        var listener = await ReadHandlerSource.Task;
        Action<byte[]> deliver = payload => listener.Notify(new InboundPayload(UnsafeByteOperations.UnsafeWrap(payload)));
        try
        {
            while (true)
            {
                byte[] payload = await connection.ReadAsync(CancellationToken.None);
                if (connections.Faults.Any)
                    connections.Faults.Pass(peer, payload, deliver);
                else
                    deliver(payload);
            }
        }
        catch (Exception error) when (Connection.Ended(error))
        {
            if (error is MismatchException)
                connections.Traffic.Reject();
        }
        finally
        {
            listener.Notify(new Disassociated(DisassociateInfo.Unknown));
        }
    }
}
