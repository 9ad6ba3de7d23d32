using System.Net;
using System.Net.Sockets;
using ActorSat.Nodes.Configuration;
using ActorSat.Protocol.Wire;
using ActorSat.Solver;
using Akka.Actor.Setup;

namespace ActorSat.Nodes.Cluster.Transport;

/// <summary>
/// A process's place on the network: its listening socket, its certificate and its counters. A node has two actor systems,
/// one for jobs and one for membership, and each finds this in its setup.
/// </summary>
internal sealed class ConnectionManager : Setup, IDisposable
{
    private const int MostHandshakes = 256;
    private static readonly TimeSpan HandshakePatience = TimeSpan.FromSeconds(5);

    private readonly CertificateFile? certificate;
    private readonly Socket listener;
    private volatile Action<Connection, Endpoint>? acceptForJobs, acceptForMembership;
    private int handshakes;

    /// <summary>Binds at once, so that a port in use is an error before any work is done.</summary>
    public ConnectionManager(ClusterSettings settings, Action<string>? warn = null)
    {
        certificate = settings.Certificate is null ? null : new CertificateFile(settings.Certificate, warn);
        var listen = settings.Listen ?? Interfaces.ForCalling(settings.Join);
        listener = Bind(listen, exposed: certificate is not null || settings.Insecure);
        int port = ((IPEndPoint)listener.LocalEndPoint!).Port;
        Self = settings.Public is { } named ? named with { Port = named.Port > 0 ? named.Port : port }
            : listen.IsWildcard ? Endpoint.Of(Interfaces.Towards(settings.Join), port)
            : listen with { Port = port };
        _ = ListenAsync();
    }

    /// <summary>The address under which others know this process.</summary>
    public Endpoint Self { get; }

    public Traffic Traffic { get; } = new();

    public NetworkFaults Faults { get; } = new();

    /// <summary>Told of an address at which nothing listens, which means that its process has ended.</summary>
    public Action<Endpoint>? NobodyListens { get; set; }

    /// <summary>Listens, beyond loopback only if it may be exposed.</summary>
    public static Socket Bind(Endpoint listen, bool exposed)
    {
        Socket? socket = null;
        try
        {
            var ip = IPAddress.TryParse(listen.BareHost, out var literal)
                ? literal
                : Dns.GetHostAddresses(listen.BareHost).MinBy(address => address.AddressFamily)!;
            if (!exposed && !IPAddress.IsLoopback(ip))
            {
                throw new UserException($"listening on {listen.Host}, beyond loopback, needs --certificate FILE (made by "
                    + "'actorsat certificate FILE'), or --insecure on a network that you trust");
            }
            socket = new Socket(ip.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            if (ip.Equals(IPAddress.IPv6Any))
                socket.DualMode = true;
            socket.Bind(new IPEndPoint(ip, listen.Port));
            socket.Listen();
            return socket;
        }
        catch (SocketException error)
        {
            socket?.Dispose();
            string hint = error.SocketErrorCode == SocketError.AddressNotAvailable
                ? "; listen on 0.0.0.0, and give an address that is not this machine's own as --public"
                : "";
            throw new UserException($"cannot listen on {listen}: {error.Message}{hint}", error);
        }
    }

    /// <summary>Connects and greets, with no listener of one's own. Returns the address that the other side goes by.</summary>
    public static async Task<(Connection Connection, Endpoint Peer)> CallAsync(
        Endpoint target, Greeting greeting, ClusterCertificate? certificate, Traffic traffic)
    {
        using var patience = new CancellationTokenSource(HandshakePatience);
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp);
        try
        {
            await socket.ConnectAsync(target.BareHost, target.Port, patience.Token);
            var connection = new Connection(socket, traffic);
            var reply = await connection.OpenAsync(greeting, certificate, calling: true, patience.Token);
            return (connection, Endpoint.Parse(reply.Address)!);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    /// <summary>Sets who takes over the greeted connections for one actor system. With nobody, callers are turned away.</summary>
    public void Accept(bool membership, Action<Connection, Endpoint>? accept) =>
        _ = membership ? acceptForMembership = accept : acceptForJobs = accept;

    public async Task<(Connection Connection, Endpoint Peer)> CallAsync(Endpoint target, bool probe, bool membership = false)
    {
        try
        {
            return Faults.IsCut(target)
                ? throw new IOException("The fault plan has cut this link.")
                : await CallAsync(target, Greeting(probe, membership), certificate?.Current(), Traffic);
        }
        catch (SocketException error) when (error.SocketErrorCode == SocketError.ConnectionRefused)
        {
            NobodyListens?.Invoke(target);
            throw;
        }
    }

    /// <summary>Learns who answers at an address, or why nobody does.</summary>
    public async Task<(Endpoint? Peer, Exception? Error)> ProbeAsync(Endpoint target)
    {
        try
        {
            var (connection, peer) = await CallAsync(target, probe: true).ConfigureAwait(false);
            connection.Dispose();
            return (peer, null);
        }
        catch (Exception error) when (Connection.Ended(error))
        {
            return (null, error);
        }
    }

    public void Dispose() => listener.Dispose();

    private Greeting Greeting(bool probe = false, bool membership = false) =>
        new() { Release = WireVersion.Release, Address = Self.ToString(), Probe = probe, Membership = membership };

    private async Task ListenAsync()
    {
        while (!listener.SafeHandle.IsClosed)
        {
            try
            {
                _ = AnswerAsync(await listener.AcceptAsync());
            }
            catch (Exception error) when (Connection.Ended(error))
            {
                // Out of descriptors, most likely, which passes.
                await Task.Delay(100);
            }
        }
    }

    private async Task AnswerAsync(Socket socket)
    {
        bool kept = false;
        try
        {
            if (Interlocked.Increment(ref handshakes) > MostHandshakes)
                throw new IOException("Too many callers have yet to greet.");
            await Task.Yield();
            using var patience = new CancellationTokenSource(HandshakePatience);
            var connection = new Connection(socket, Traffic);
            var greeting = await connection.OpenAsync(Greeting(), certificate?.Current(), calling: false, patience.Token);
            if (greeting.Probe || (greeting.Membership ? acceptForMembership : acceptForJobs) is not { } accept)
                return;
            kept = true;
            accept(connection, Endpoint.Parse(greeting.Address)!);
        }
        catch (Exception error) when (Connection.Ended(error))
        {
            Traffic.Reject();
        }
        finally
        {
            Interlocked.Decrement(ref handshakes);
            if (!kept)
                socket.Dispose();
        }
    }
}
