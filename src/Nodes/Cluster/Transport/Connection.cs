using System.Buffers.Binary;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using ActorSat.Nodes.Configuration;
using ActorSat.Protocol.Wire;
using Google.Protobuf;

namespace ActorSat.Nodes.Cluster.Transport;

/// <summary>The other side answered, but the two cannot work together. The message follows its address in a sentence.</summary>
internal sealed class MismatchException(string message) : IOException(message);

/// <summary>
/// A TCP connection that carries frames, each after its length. It opens with ten plain bytes from each side (a name, the
/// wire version, and whether TLS follows), so that a mismatch can be put into words. They decide only whether to go on.
/// </summary>
internal sealed class Connection(Socket socket, Traffic traffic) : IDisposable
{
    public const int MostFrameBytes = 1 << 20;

    private readonly byte[] header = new byte[sizeof(int)];
    private Stream output = new NetworkStream(socket, ownsSocket: true);
    private Stream input = Stream.Null;

    private static ReadOnlySpan<byte> Name => "ActorSat"u8;

    /// <summary>Whether an error means that the connection is over, as opposed to a fault in this program.</summary>
    public static bool Ended(Exception error) =>
        error is IOException or SocketException or ObjectDisposedException or OperationCanceledException;

    /// <summary>Why a call failed, as a clause about the address that was called.</summary>
    public static string Describe(Exception error) => error switch
    {
        MismatchException => $"it {error.Message}",
        SocketException { SocketErrorCode: SocketError.ConnectionRefused } => "nothing listens there",
        SocketException { SocketErrorCode: SocketError.HostNotFound or SocketError.TryAgain } => "the name does not resolve",
        OperationCanceledException => "it does not answer",
        _ => error.Message,
    };

    public static byte[] Frame(ReadOnlySpan<byte> payload)
    {
        byte[] frame = GC.AllocateUninitializedArray<byte>(sizeof(int) + payload.Length);
        BinaryPrimitives.WriteInt32LittleEndian(frame, payload.Length);
        payload.CopyTo(frame.AsSpan(sizeof(int)));
        return frame;
    }

    /// <summary>Returns the other side's greeting, whose address is valid.</summary>
    public async Task<Greeting> OpenAsync(
        Greeting own, ClusterCertificate? certificate, bool calling, CancellationToken cancellation)
    {
        socket.NoDelay = true;
        byte[] ours = [.. Name, WireVersion.Number, certificate is null ? (byte)0 : (byte)1], theirs = new byte[ours.Length];
        await output.WriteAsync(ours, cancellation);
        await output.ReadExactlyAsync(theirs, cancellation);
        if (!theirs.AsSpan().StartsWith(Name))
            throw new MismatchException("is not ActorSat");
        if (theirs[^2] != WireVersion.Number)
            throw new MismatchException($"speaks version {theirs[^2]} of the wire format, and this process {WireVersion.Number}");
        if (theirs[^1] != ours[^1])
            throw new MismatchException(certificate is null ? "needs TLS: give --certificate" : "runs without a certificate");
        if (certificate is not null)
            await SecureAsync(certificate, calling, cancellation);
        input = new BufferedStream(output, 1 << 14);
        await WriteAsync(Frame(own.ToByteArray()), cancellation);
        return Check(await ReadAsync(cancellation), own);
    }

    public async ValueTask<byte[]> ReadAsync(CancellationToken cancellation)
    {
        await input.ReadExactlyAsync(header, cancellation);
        int length = BinaryPrimitives.ReadInt32LittleEndian(header);
        if (length is < 0 or > MostFrameBytes)
            throw new MismatchException($"sent a frame of more than {MostFrameBytes} bytes");
        byte[] payload = GC.AllocateUninitializedArray<byte>(length);
        await input.ReadExactlyAsync(payload, cancellation);
        traffic.Received(sizeof(int) + length);
        return payload;
    }

    public ValueTask WriteAsync(byte[] frame, CancellationToken cancellation)
    {
        traffic.Sent(frame.Length);
        return output.WriteAsync(frame, cancellation);
    }

    public void Dispose() => output.Dispose();

    private static Greeting Check(byte[] bytes, Greeting own)
    {
        try
        {
            var greeting = Greeting.Parser.ParseFrom(bytes);
            if (greeting.Release != own.Release)
            {
                string release = BadMessageException.Printable(greeting.Release);
                throw new MismatchException($"runs ActorSat {release}, and this process {own.Release}; all must run the same");
            }
            return Endpoint.Parse(greeting.Address) is null ? throw new MismatchException("gave no valid address") : greeting;
        }
        catch (InvalidProtocolBufferException)
        {
            throw new MismatchException("sent a greeting that cannot be read");
        }
    }

    private async Task SecureAsync(ClusterCertificate certificate, bool calling, CancellationToken cancellation)
    {
        var secure = new SslStream(output);
        output = secure;
        try
        {
            await (calling
                ? secure.AuthenticateAsClientAsync(certificate.AsClient, cancellation)
                : secure.AuthenticateAsServerAsync(certificate.AsServer, cancellation));
        }
        catch (AuthenticationException)
        {
            throw new MismatchException("has another certificate than this process");
        }
    }
}
