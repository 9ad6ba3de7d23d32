using ActorSat.Csp.Posl.Modules;
using ActorSat.Csp.Posl.Runtime;
using ActorSat.Csp.Posl.Syntax;

namespace ActorSat.Csp.Posl.Checking;

/// <summary>
/// Expands names and connections into the solver set. Copy k of a solver is the same solver in every connection, and each
/// repeat of a connection takes the next copies. Unconnected copies come after all connected ones.
/// </summary>
internal sealed class Wiring(Source source, Dictionary<string, Plan> plans)
{
    public const int MostWires = 100_000;

    private readonly List<Member> members = [];

    // The members that each declaration has made so far.
    private readonly Dictionary<string, List<int>> copies = plans.Keys.ToDictionary(name => name, _ => new List<int>());
    private readonly HashSet<(int From, Wire Wire)> laid = [];
    private long asked;

    public List<Member> Connect(ProgramTree program)
    {
        program.Connections.ForEach(Connect);
        foreach (var endpoint in program.Unconnected)
            Copy(endpoint.Solver, CopiesOf(endpoint.Solver).Count + endpoint.Copies - 1);
        foreach (var solver in program.Solvers)
            Copy(solver.Name, 0);
        return members;
    }

    private void Connect(Connection connection)
    {
        long jacks = connection.Jacks.Sum(each => each.Copies), outlets = connection.Outlets.Sum(each => each.Copies);
        if (connection.Topology != Topology.OneToAll && jacks != outlets)
        {
            throw source.Error(connection.At, $"this joins lists of equal length, but they have {jacks} and {outlets} entries",
                "make them equally long, or connect each sender with every receiver by 'to all'");
        }
        asked += connection.Times * jacks * (connection.Topology == Topology.OneToAll ? outlets : 1);
        if (asked > MostWires)
        {
            throw source.Error(connection.At, $"a program may have at most {MostWires:N0} connections",
                "use fewer copies, or a ring");
        }

        var widths = connection.Jacks.Concat(connection.Outlets).GroupBy(each => each.Solver.Text)
            .ToDictionary(group => group.Key, group => group.Max(each => each.Copies));
        for (int repeat = 0; repeat < connection.Times; repeat++)
            Join(Expand(connection.Jacks, repeat), connection.Topology, Expand(connection.Outlets, repeat));

        Plug[] Expand(List<Endpoint> endpoints, int repeat) =>
        [
            .. from endpoint in endpoints
               from copy in Enumerable.Range(repeat * widths[endpoint.Solver.Text], endpoint.Copies)
               select new Plug(Copy(endpoint.Solver, copy), endpoint.Solver, endpoint.Module!.Value),
        ];
    }

    private void Join(Plug[] senders, Topology topology, Plug[] receivers)
    {
        foreach (var (index, sender) in senders.Index())
        {
            var targets = topology switch
            {
                Topology.OneToOne => [receivers[index]],
                Topology.Ring => [receivers[(index + 1) % receivers.Length]],
                _ => receivers,
            };
            foreach (var receiver in targets)
                Join(sender, receiver);
        }
    }

    private void Join(Plug sender, Plug receiver)
    {
        var (jacks, outlets) = (members[sender.Member].Plan.Jacks, members[receiver.Member].Plan.Outlets);
        int jack = jacks.FindIndex(each => each.Name == sender.Module.Text);
        if (jack < 0)
        {
            throw source.Unknown(sender.Module, $"{sender.Solver} sends nothing as {sender.Module}",
                [.. jacks.Select(each => each.Name)], $"write send({sender.Module.Text}) in its abstract solver");
        }
        int port = outlets.FindIndex(each => each.Name == receiver.Module.Text);
        if (port < 0)
        {
            throw source.Unknown(receiver.Module, $"{receiver.Solver} has no communication module {receiver.Module}",
                [.. outlets.Select(each => each.Name)], "declare one in its abstract solver, after communication:");
        }

        var (carries, reception) = (jacks[jack].Carries, outlets[port].Module);
        if (carries != reception.Runs)
        {
            var fitting = BuiltInModules.All.OfType<Reception>().Where(each => each.Runs == carries).Select(each => each.Name);
            throw source.Error(receiver.Module,
                $"{sender.Solver} sends {carries?.Name ?? "data"}, which {reception.Name} in {receiver.Solver} cannot receive",
                fitting.Any() ? $"receive it with {string.Join(" or ", fitting)}" : "send another module");
        }
        var wire = new Wire(jack, receiver.Member, port, reception.IsSet);
        if (laid.Add((sender.Member, wire)))
            members[sender.Member].Wires.Add(wire);
    }

    private List<int> CopiesOf(Token solver) =>
        copies.GetValueOrDefault(solver.Text) ?? throw source.Unknown(solver, $"there is no solver {solver}", plans.Keys);

    /// <summary>The member that is a solver's copy, counted from 0. It is made if need be, with those before it.</summary>
    private int Copy(Token solver, int copy)
    {
        var made = CopiesOf(solver);
        while (made.Count <= copy)
        {
            if (members.Count == SolverSet.MaxSolvers)
                throw source.Error(solver, $"a program may have at most {SolverSet.MaxSolvers} solvers", "use fewer copies");
            made.Add(members.Count);
            members.Add(new Member(made.Count == 1 ? solver.Text : $"{solver.Text}#{made.Count}", plans[solver.Text], []));
        }
        return made[copy];
    }

    private sealed record Plug(int Member, Token Solver, Token Module);
}
