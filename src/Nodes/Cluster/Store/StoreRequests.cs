using ActorSat.Nodes.Cluster.Delivery;
using ActorSat.Nodes.Cluster.Membership;
using ActorSat.Protocol.Wire;
using ActorSat.Solver;
using Akka.Actor;
using Verb = ActorSat.Protocol.Wire.StoreRequest.Types.Verb;

namespace ActorSat.Nodes.Cluster.Store;

/// <summary>A node's side of the requests to submit, copy, wait for and cancel jobs.</summary>
internal sealed class StoreRequests(NodeJobs jobs)
{
    private const int MostOpen = 1024, LongestName = 100;
    private const long PatienceMilliseconds = 10_000;

    private readonly Dictionary<IActorRef, Call> calls = [];

    public void Read(Received received)
    {
        try
        {
            if (calls.TryGetValue(received.Link, out var call))
                call.Body?.Add(received.Message);
            else
                call = Open(received);
            if (call.Body is { Complete: true } body)
            {
                (call.Body, call.Until) = (null, NodeJobs.Now + PatienceMilliseconds);
                CarryOut(call.Request, body.ToArray());
            }
        }
        catch (UserException error)
        {
            (calls[received.Link].Body, calls[received.Link].Until) = (null, null);
            received.Link.Tell(new LinkMessage { Reply = new() { Refusal = error.Message } });
        }
    }

    public void Close(IActorRef link) => calls.Remove(link);

    /// <summary>Replies to those whose wait is over.</summary>
    public void Answer()
    {
        foreach (var (link, call) in calls.Where(each => each.Value.Until is not null))
        {
            var job = jobs.Table.Jobs.GetValueOrDefault(call.Request.Job.Id);
            bool supervised = jobs.View.IsLive(job?.Supervisor);
            bool waiting = job is not null && NodeJobs.IsRunning(job) && call.Request.Verb switch
            {
                Verb.Submit => jobs.View.Members.IsEmpty || job.Holders.Count < jobs.WantedCopies,
                Verb.Wait => call.Request.Job.Submitted > 0,
                _ => false,
            };
            if (waiting && NodeJobs.Now < call.Until)
                continue;
            string? part =
                call.Request.Verb switch { Verb.Wait => job?.Result, Verb.Describe => JobStore.Description, _ => null };
            byte[] result = (part is null ? null : jobs.Store.Read(call.Request.Job.Id, part)) ?? [];
            link.Tell(new LinkMessage { Reply = new() { Job = job, Supervised = supervised, Bytes = result.Length } });
            foreach (var piece in PieceBuffer.Cut(result))
                link.Tell(piece);
            call.Until = null;
        }
    }

    private Call Open(Received received)
    {
        var request = received.Message.Request;
        BadMessageException.Unless(request is { Job: not null, Bytes: >= 0 }, "a request is missing");
        var call = calls[received.Link] = new Call(request) { Body = new PieceBuffer(request.Bytes) };
        if (calls.Count > MostOpen)
            throw new UserException($"it has {MostOpen} requests open");
        if (request.Verb == Verb.Submit && !jobs.Table.Jobs.ContainsKey(request.Job.Id)
            && jobs.Table.Jobs.Values.Count(NodeJobs.IsRunning) >= JobTable.MostRunning)
        {
            throw new UserException($"the cluster has {JobTable.MostRunning} jobs that have not ended");
        }
        if (request.Bytes > 0)
            jobs.Store.CheckRoom(request.Job.Id, request.Verb == Verb.Copy ? request.Part : JobStore.Description, request.Bytes);
        return call;
    }

    private void CarryOut(StoreRequest request, byte[] bytes)
    {
        var known = jobs.Table.Jobs.GetValueOrDefault(request.Job.Id);
        switch (request.Verb)
        {
            // A client that had no reply asks again, perhaps elsewhere.
            case Verb.Submit when known is null:
                jobs.Store.Write(request.Job.Id, JobStore.Description, bytes);
                jobs.Note(new JobRecord
                {
                    Id = request.Job.Id,
                    Name = new string([.. BadMessageException.Printable(request.Job.Name).Take(LongestName)]),
                    Priority = request.Job.Priority,
                    Submitted = NodeJobs.Now,
                    Supervisor = jobs.Self,
                    Term = 1,
                });
                break;
            case Verb.Copy:
                jobs.Store.Write(request.Job.Id, request.Part, bytes);
                jobs.Note(request.Job);
                break;
            case Verb.Cancel when known is not null && NodeJobs.IsRunning(known):
                jobs.Close(known, JobRecord.Types.State.Cancelled, "the job was cancelled");
                break;
        }
    }

    private sealed class Call(StoreRequest request)
    {
        public StoreRequest Request => request;

        /// <summary>Null once it is whole, or refused.</summary>
        public PieceBuffer? Body { get; set; }

        /// <summary>While a reply is owed: when it goes at the latest.</summary>
        public long? Until { get; set; }
    }
}
