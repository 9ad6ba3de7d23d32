using ActorSat.Nodes.Configuration;
using ActorSat.Protocol.Wire;
using Akka.Configuration.Hocon;
using Shape = ActorSat.Protocol.Wire.WireSetting.Types.Shape;

namespace ActorSat.Nodes.Cluster.Service;

/// <summary>Takes a job's settings to its nodes as the user gave them, to be read there as strictly as they were here.</summary>
internal static class SettingsCodec
{
    private const string Origin = "the job's settings";

    public static IEnumerable<WireSetting> Encode(Settings settings)
    {
        var graph = HoconFiles.Assignment($"sharing.graph={settings.Sharing.GraphText}", Origin);
        foreach (var layer in settings.Overrides.Append(graph))
        {
            if (layer.Root.GetObject()?.GetKey("actorsat")?.GetObject() is { } items)
                yield return Group("actorsat", items.Items.Where(item => item.Key != "cluster"));
        }
        foreach (var entry in settings.LineUp.Where(entry => entry.Program is not null).Distinct())
        {
            string[] path = ["actorsat", "configurations", entry.Name];
            yield return path.Reverse().Aggregate(
                new WireSetting { Key = ProgramReader.TextKey, Text = entry.Program },
                (inner, key) => new WireSetting { Key = key, Shape = Shape.Group, Items = { inner } });
        }
    }

    public static Settings Decode(IEnumerable<WireSetting> layers) => SettingsReader.Read(
    [
        .. layers.Select(layer => new Layer(Origin, HoconFiles.Wrap("actorsat", Decode(layer)))),
        // A job may not have a node open a file.
        HoconFiles.Assignment("sharing.graph-file=", Origin),
    ], opensPrograms: false);

    private static WireSetting Group(string key, IEnumerable<KeyValuePair<string, HoconValue>> items) =>
        new() { Key = key, Shape = Shape.Group, Items = { items.Select(item => Encode(item.Key, item.Value)) } };

    private static WireSetting Encode(string key, HoconValue value) =>
        value.GetObject() is { } group ? Group(key, group.Items)
        : value.IsArray() ? new() { Key = key, Shape = Shape.List, Items = { value.GetArray().Select(item => Encode("", item)) } }
        : value.IsString() ? new() { Key = key, Text = value.GetString() ?? "null" }
        : Group(key, []);

    private static HoconValue Decode(WireSetting setting)
    {
        var value = new HoconValue();
        if (setting.Shape == Shape.Group)
        {
            var group = new HoconObject();
            foreach (var item in setting.Items)
                group.Items[item.Key] = Decode(item);
            value.AppendValue(group);
        }
        else if (setting.Shape == Shape.List)
        {
            var list = new HoconArray();
            list.AddRange(setting.Items.Select(Decode));
            value.AppendValue(list);
        }
        else
        {
            value.AppendValue(new HoconLiteral { Value = setting.Text });
        }
        return value;
    }
}
