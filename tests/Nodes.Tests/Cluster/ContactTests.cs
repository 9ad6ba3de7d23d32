using System.Net;
using System.Net.Sockets;
using ActorSat.Nodes.Cluster.Membership;
using ActorSat.Nodes.Cluster.Transport;
using ActorSat.Nodes.Configuration;

namespace ActorSat.Nodes.Tests.Cluster;

public sealed class ContactTests
{
    [Fact]
    public async Task A_contact_that_goes_by_an_address_that_does_not_work_is_named_once()
    {
        // Both ports are this test's own: one is free again for the contact, and the other stays bound without listening.
        using var deaf = Bound();
        Endpoint given;
        using (var reserved = Bound())
            given = Endpoint.Parse($"{reserved.LocalEndPoint}")!;
        var settings = MockProcess.Settings().Cluster!;
        var wrong = Endpoint.Parse($"{deaf.LocalEndPoint}");
        using var other = new ConnectionManager(settings with { Listen = given, Public = wrong });
        using var own = new ConnectionManager(settings);
        var contact = new Contact(given);

        var probed = await contact.Call(own, new NameResolver(null!, "dns"), _ => false, TimeSpan.Zero)!;

        Assert.Equal(
            $"cannot join {given}: it goes by {other.Self}, but nothing listens there; check its --public",
            contact.Note(probed, TimeSpan.FromSeconds(2)));
        Assert.Null(contact.Note(probed, TimeSpan.FromSeconds(4)));
    }

    private static Socket Bound()
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        return socket;
    }
}
