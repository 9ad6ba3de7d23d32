using ActorSat.Csp.Posl.Runtime;

namespace ActorSat.Csp.Posl.Modules;

/// <summary>What is within <paramref name="Epsilon"/> of a tabu configuration, by the norm 1, 2 or infinity.</summary>
internal readonly record struct TabuZone(double Norm, double Epsilon)
{
    public double Distance(ReadOnlySpan<int> first, ReadOnlySpan<int> second)
    {
        double total = 0;
        for (int variable = 0; variable < first.Length; variable++)
        {
            double apart = Math.Abs((double)first[variable] - second[variable]);
            total = Norm == 1 ? total + apart : Norm == 2 ? total + apart * apart : Math.Max(total, apart);
        }
        return Norm == 2 ? Math.Sqrt(total) : total;
    }
}

/// <summary>The configurations that a solver keeps away from. The oldest gives way to a new one.</summary>
internal sealed class TabuList(Machine machine)
{
    public const int UsualLength = 15;

    private readonly Ring ring = new();

    /// <summary>Of several lengths that modules ask for, the greatest holds.</summary>
    public void Reserve(int length) => ring.Capacity = Math.Max(ring.Capacity, length);

    public void Add(ReadOnlySpan<int> values)
    {
        if (ring.Capacity == 0)
            Reserve(UsualLength);
        machine.Ticks += 1 + values.Length / 16;
        ring.Add(values);
    }

    public bool IsNear(ReadOnlySpan<int> values, TabuZone zone)
    {
        for (int index = 0; index < ring.Count; index++)
        {
            machine.Ticks += 1 + values.Length / 8;
            if (zone.Distance(values, ring[index]) <= zone.Epsilon)
                return true;
        }
        return false;
    }
}

/// <summary>Puts the configuration on the tabu list, and passes it on.</summary>
internal sealed class MakeTabu : IChange
{
    private readonly TabuList list;

    public MakeTabu(Machine machine, int length)
    {
        list = machine.Tabu;
        list.Reserve(length);
    }

    public void Change(Configuration configuration) => list.Add(configuration.Values);
}
