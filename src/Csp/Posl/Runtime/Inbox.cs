using ActorSat.Csp.Posl.Modules;

namespace ActorSat.Csp.Posl.Runtime;

/// <summary>What has arrived for one communication module. Past its capacity, the oldest configuration gives way.</summary>
internal sealed class Inbox(Reception reception, IReadOnlyDictionary<string, ModuleDefinition> library)
{
    public const int SetCapacity = 256;

    /// <summary>All different, the newest last.</summary>
    public List<int[]> Configurations { get; } = [];

    /// <summary>The last module to arrive. It is the same object for as long as the same module keeps coming.</summary>
    public ModuleCall? Module { get; private set; }

    public bool Put(Letter letter, Machine machine) =>
        reception.Runs is null ? letter.Module is null && PutConfiguration(letter.Values, machine) : PutModule(letter, machine);

    private bool PutConfiguration(int[] values, Machine machine)
    {
        if (!machine.Layout.Fits(values))
            return false;
        if (SetOperation.Has(Configurations, values))
            return true;
        if (Configurations.Count == (reception.IsSet ? SetCapacity : 1))
            Configurations.RemoveAt(0);
        Configurations.Add(values);
        return true;
    }

    private bool PutModule(Letter letter, Machine machine)
    {
        double[] arguments = letter.Parameters ?? [];
        if (letter.Module is null || letter.Values.Length > 0 || !library.TryGetValue(letter.Module, out var module)
            || module is not Computation computation || computation.Role != reception.Runs
            || !computation.Allows(arguments, machine.Problem))
        {
            return false;
        }
        if (Module?.Definition != computation || !Module.Arguments.SequenceEqual(arguments))
            Module = new ModuleCall(computation, arguments);
        return true;
    }
}

/// <summary>A data communication module. What it gives has left the inbox.</summary>
internal sealed class ReceiveDataNode(Machine machine, Inbox inbox, bool asSet) : Node
{
    private readonly List<int[]> set = [];

    public override bool Run(Lane lane, bool resume)
    {
        if (machine.MustPause)
            return false;
        machine.Ticks++;
        var arrived = inbox.Configurations;
        lane.Kind = arrived.Count == 0 ? Kind.Nothing : asSet ? Kind.Set : Kind.Configuration;
        if (lane.Kind == Kind.Configuration)
        {
            lane.Configuration.Load(arrived[^1]);
        }
        else if (lane.Kind == Kind.Set)
        {
            set.Clear();
            set.AddRange(arrived);
            lane.Set = set;
        }
        arrived.Clear();
        return true;
    }
}

/// <summary>An object communication module: runs the last module that has arrived, or gives NULL until one has.</summary>
internal sealed class ReceiveModuleNode(Machine machine, Inbox inbox) : Node
{
    private ModuleCall? call;
    private Node? node;

    public override bool Run(Lane lane, bool resume)
    {
        if (!resume && !ReferenceEquals(call, inbox.Module))
            node = (call = inbox.Module)!.Build(machine);
        if (node is not null)
            return node.Run(lane, resume);
        machine.Ticks++;
        lane.Kind = Kind.Nothing;
        return true;
    }
}
