using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using ActorSat.Nodes.Configuration;

namespace ActorSat.Nodes.Cluster.Transport;

/// <summary>Picks this machine's address where the user has not named one.</summary>
internal static class Interfaces
{
    /// <summary>Where a process listens that was told only whom to join: workers elsewhere must reach its own.</summary>
    public static Endpoint ForCalling(IReadOnlyList<Endpoint> contacts) =>
        new(contacts.All(contact => contact.IsLoopback) ? "127.0.0.1" : Socket.OSSupportsIPv6 ? "[::]" : "0.0.0.0", 0);

    /// <summary>The address from which a contact is reached, or else the first of a working interface.</summary>
    public static IPAddress Towards(IReadOnlyList<Endpoint> contacts)
    {
        foreach (var contact in contacts.Where(contact => !contact.IsLoopback))
        {
            try
            {
                // Connecting a datagram socket asks the routing table, and sends nothing.
                var target = Dns.GetHostAddresses(contact.BareHost).MinBy(address => address.AddressFamily)!;
                using var socket = new Socket(target.AddressFamily, SocketType.Dgram, ProtocolType.Udp);
                socket.Connect(target, contact.Port);
                if (socket.LocalEndPoint is IPEndPoint { Address: var own } && !IPAddress.IsLoopback(own))
                    return own;
            }
            catch (SocketException)
            {
                // The contact's name may not exist until it has started.
            }
        }
        return NetworkInterface.GetAllNetworkInterfaces()
            .Where(card => card.OperationalStatus != OperationalStatus.Down)
            .SelectMany(card => card.GetIPProperties().UnicastAddresses.Select(unicast => unicast.Address))
            .FirstOrDefault(
                ip => ip.AddressFamily == AddressFamily.InterNetwork && !IPAddress.IsLoopback(ip), IPAddress.Loopback);
    }
}
