using ActorSat.Csp.Posl.Modules;

namespace ActorSat.Csp.Posl.Runtime;

/// <summary>A connection from a jack of one solver to a port of solver <paramref name="To"/>.</summary>
internal readonly record struct Wire(int Jack, int To, int Port, bool ToSet);

/// <summary>
/// What one jack has sent since the host last asked. It keeps only the newest, in buffers that it reuses: a program may send
/// in every iteration, while letters are made once a slice.
/// </summary>
internal sealed class Outbox(Wire[] wires)
{
    public const int SetCapacity = 16;

    private readonly Ring configurations = new() { Capacity = Array.Exists(wires, wire => wire.ToSet) ? SetCapacity : 1 };

    public bool IsConnected => wires.Length > 0;

    public ModuleCall? Module { get; set; }

    public Span<int> Put(ReadOnlySpan<int> values) => configurations.Add(values);

    public void EmptyInto(Queue<Letter> letters)
    {
        for (int index = 0; index < configurations.Count; index++)
        {
            int[] values = [.. configurations[index]];
            foreach (var wire in wires)
            {
                if (wire.ToSet || index == configurations.Count - 1)
                    letters.Enqueue(new Letter(wire.To, wire.Port, values));
            }
        }
        if (Module is not null)
        {
            foreach (var wire in wires)
                letters.Enqueue(new Letter(wire.To, wire.Port, [], Module.Definition.Name, Module.Arguments));
        }
        configurations.Clear();
        Module = null;
    }
}

/// <summary>
/// Runs a module, and then sends that module or else its output. A decision is sent as the neighbour that it selects.
/// </summary>
internal sealed class SendNode(Machine machine, Node body, Outbox outbox, ModuleCall? module) : Node
{
    public override bool Run(Lane lane, bool resume)
    {
        if (!body.Run(lane, resume))
            return false;
        if (!outbox.IsConnected)
            return true;
        if (module is not null)
        {
            outbox.Module = module;
        }
        else if (lane.Kind == Kind.Set)
        {
            foreach (int[] member in lane.Set)
                Put(member, default);
        }
        else if (lane.HasConfiguration)
        {
            Put(lane.Configuration.Values, lane.Kind == Kind.Decision ? lane.Move : default);
        }

        return true;
    }

    private void Put(ReadOnlySpan<int> values, Move move)
    {
        machine.Ticks += 1 + values.Length / 64;
        move.ApplyTo(outbox.Put(values));
    }
}
