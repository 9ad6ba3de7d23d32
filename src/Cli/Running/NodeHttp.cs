using System.Net;
using System.Net.Sockets;
using System.Text;
using ActorSat.Cli.Printing;
using ActorSat.Nodes.Cluster.Node;
using ActorSat.Nodes.Cluster.Transport;
using ActorSat.Nodes.Configuration;
using Akka.Actor;

namespace ActorSat.Cli.Running;

/// <summary>
/// Serves a node's liveness, readiness and metrics. No request changes anything. .NET's HttpListener would answer 404 to
/// whoever calls the node by another name than it was given, and Kestrel would need a further runtime.
/// </summary>
internal sealed class NodeHttp : IDisposable
{
    private const int MostRequests = 64, MostRequestBytes = 8192;
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    private readonly Socket listener;
    private readonly NodeRunner node;

    public NodeHttp(Endpoint address, NodeRunner node)
    {
        (listener, this.node) = (ConnectionManager.Bind(address, exposed: true), node);
        for (int server = 0; server < MostRequests; server++)
            _ = ServeAsync();
    }

    public void Dispose() => listener.Dispose();

    private static (HttpStatusCode, byte[]) Line(HttpStatusCode status, string text) =>
        (status, Encoding.UTF8.GetBytes(text + "\n"));

    /// <summary>The words of the request's first line; none if its head is too long or cut short.</summary>
    private static async Task<string[]> ReadRequestAsync(Stream stream, CancellationToken patience)
    {
        byte[] head = new byte[MostRequestBytes];
        for (int length = 0; await stream.ReadAsync(head.AsMemory(length), patience) is > 0 and var more;)
        {
            string text = Encoding.ASCII.GetString(head, 0, length += more).ReplaceLineEndings("\n");
            if (text.Contains("\n\n", StringComparison.Ordinal))
                return text.Split('\n')[0].Split(' ');
            if (length == head.Length)
                break;
        }
        return [];
    }

    private async Task ServeAsync()
    {
        while (!listener.SafeHandle.IsClosed)
        {
            try
            {
                using var stream = new NetworkStream(await listener.AcceptAsync(), ownsSocket: true);
                using var patience = new CancellationTokenSource(2 * Patience);
                string[] request = await ReadRequestAsync(stream, patience.Token);
                var (status, body) = await AnswerAsync(request);
                string head = $"HTTP/1.1 {(int)status} {status}\r\nContent-Type: text/plain; version=0.0.4; charset=utf-8\r\n"
                    + $"Content-Length: {body.Length}\r\nAllow: GET, HEAD\r\nConnection: close\r\n\r\n";
                byte[] reply = [.. Encoding.ASCII.GetBytes(head), .. request is ["HEAD", ..] ? [] : body];
                await stream.WriteAsync(reply, patience.Token);
            }
            catch (Exception error) when (Connection.Ended(error))
            {
                // The caller has gone, or descriptors are short, which passes.
                await Task.Delay(100);
            }
        }
    }

    private async Task<(HttpStatusCode Status, byte[] Body)> AnswerAsync(string[] request)
    {
        if (request is not [var method, var target, _])
            return Line(HttpStatusCode.BadRequest, $"this is no HTTP request of at most {MostRequestBytes} bytes");
        if (method is not ("GET" or "HEAD"))
            return Line(HttpStatusCode.MethodNotAllowed, "only GET and HEAD are served");
        string path = target.Split('?')[0];
        if (path is not ("/healthz" or "/readyz" or "/metrics"))
            return Line(HttpStatusCode.NotFound, "only /healthz, /readyz and /metrics are served");
        try
        {
            var health = await node.HealthAsync(Patience);
            return path switch
            {
                "/metrics" => (HttpStatusCode.OK, await NodeMetrics.TextAsync(health)),
                "/readyz" when !health.Ready => Line(HttpStatusCode.ServiceUnavailable, "not a member of the cluster to join"),
                _ => Line(HttpStatusCode.OK, "ok"),
            };
        }
        catch (AskTimeoutException)
        {
            return Line(HttpStatusCode.ServiceUnavailable, "the node does not answer");
        }
    }
}
