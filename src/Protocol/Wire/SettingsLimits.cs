using ActorSat.Solver.Formats;

namespace ActorSat.Protocol.Wire;

/// <summary>Holds the settings in a job's offer to limits like those of a file, as a node reads them in the same way.</summary>
internal static class SettingsLimits
{
    // A job's settings may come from several files and options.
    private const int MostKeys = 2 * HoconLimits.MostKeys;

    public static void Check(IEnumerable<WireSetting> layers)
    {
        int keys = 0;
        Visit(layers, keyed: true, depth: 1);

        void Visit(IEnumerable<WireSetting> items, bool keyed, int depth)
        {
            foreach (var item in items)
            {
                if (depth > HoconLimits.DeepestNesting)
                    throw new BadMessageException($"a job's settings may be nested at most {HoconLimits.DeepestNesting} deep");
                if (keyed && ++keys > MostKeys)
                    throw new BadMessageException($"a job's settings may have at most {MostKeys} keys");
                Visit(item.Items, item.Shape == WireSetting.Types.Shape.Group, depth + 1);
            }
        }
    }
}
