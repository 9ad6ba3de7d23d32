using System.Net;
using System.Net.Sockets;

namespace ActorSat.Cli.Tests;

/// <summary>A process that cannot join says why, and goes on trying.</summary>
public sealed class JoinWarningTests : IDisposable
{
    private const string AnyPort = "--listen=127.0.0.1:0";

    private readonly Workspace workspace = new();

    // Bound and not listening, so calls to it are refused, and no other test gets the port.
    private readonly Socket deaf = new(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);

    public JoinWarningTests() => deaf.Bind(new IPEndPoint(IPAddress.Loopback, 0));

    private string Nobody => $"{deaf.LocalEndPoint}";

    public void Dispose()
    {
        workspace.Dispose();
        deaf.Dispose();
    }

    [Fact]
    public async Task A_job_and_a_node_name_the_address_at_which_nobody_listens()
    {
        var job = new Running(workspace, workspace.Generate("miter", 16), "--workers=0", "--time-limit=300", "--join", Nobody);
        var node = await Running.NodeAsync(workspace, AnyPort, "--join", Nobody);

        foreach (var process in new[] { job, node })
            Assert.EndsWith($"cannot join {Nobody}: nothing listens there; trying again", await process.SaysAsync("warning"));
    }

    [Fact]
    public async Task A_node_with_a_wrong_public_address_is_told_so()
    {
        var seed = await Running.NodeAsync(workspace, AnyPort);
        var node = new Running(workspace, "node", "--until-input-ends", AnyPort, "--public", Nobody, "--join", seed.Address);

        Assert.EndsWith($"--public address {Nobody}: nothing listens there", await node.SaysAsync("does not reach itself"));
    }
}
