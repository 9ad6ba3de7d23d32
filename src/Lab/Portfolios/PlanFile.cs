using System.Text;
using ActorSat.Lab.Tables;
using ActorSat.Nodes.Configuration;
using ActorSat.Solver;
using ActorSat.Solver.Formats;
using ActorSat.Solver.IO;

namespace ActorSat.Lab.Portfolios;

/// <summary>A plan as it is stored. A new format gets a new number, and the old ones stay readable.</summary>
/// <param name="LineUp">One algorithm for each core of the plan, the most valuable first.</param>
/// <param name="Reserve">The same for further cores.</param>
internal sealed record PlanFile(IReadOnlyList<string> LineUp, IReadOnlyList<string> Reserve)
{
    private const string Family = "actorsat-plan/";
    private const string Version = Family + "1";

    public static PlanFile Read(string path)
    {
        var root = new Section([HoconFiles.Read(path)]);
        if (!root.Has("format") || !root.Text("format").StartsWith(Family, StringComparison.Ordinal))
            throw new UserException($"{path}: this is not a plan; 'actorsat portfolio RUNS --output FILE' writes one");
        if (root.Text("format") != Version)
            throw new UserException($"{path}: the format '{root.Text("format")}' needs a later release of ActorSat");
        root.Allow("reserve");
        var plan = new PlanFile([.. root.Texts("line-up")], root.Has("reserve") ? [.. root.Texts("reserve")] : []);
        root.RejectUnread();
        return plan.LineUp.Count is > 0 and <= CostTable.MostCores
            ? plan
            : throw root.Refusal("line-up", $"a list of 1 to {CostTable.MostCores} names");
    }

    /// <summary>A name for each worker in turn, from a plan whose line-up must have only names that can be run.</summary>
    /// <param name="path">The plan.</param>
    /// <param name="kind">What the names are, for a message.</param>
    /// <param name="known">The names that can be run. Others in the reserve are passed over.</param>
    public static List<string> ReadLineUp(string path, string kind, IReadOnlyCollection<string> known)
    {
        var plan = Read(path);
        return plan.LineUp.Except(known).FirstOrDefault() is { } stranger
            ? throw new UserException(UserText.Printable($"{path}: '{stranger}' is not {kind} ({string.Join(", ", known)})"))
            : [.. plan.LineUp, .. plan.Reserve.Where(known.Contains)];
    }

    /// <summary>Refuses a path whose writing would destroy anything but an earlier plan.</summary>
    public static void CheckOutput(string path, string option, string input)
    {
        if (path == "-")
            throw new UserException($"{option} needs a file: standard output is for the report");
        OutputGuard.Check(path, option, [input]);
        if (!File.Exists(path) || FileStatus.Of(path).Kind == FileKind.Special || new FileInfo(path).Length == 0)
            return;
        if (new FileInfo(path).Length > 4L * HoconFiles.MostCharacters || !TextFile.Read(path).Contains(Version))
            throw new UserException($"{option} {path}: the file exists and is not a plan; it is left as it is");
    }

    public void Write(string path, string remark)
    {
        static string List(IEnumerable<string> names) => $"[\n  {string.Join("\n  ", names.Select(HoconText.Quote))}\n]";
        string text = $"""
            # {remark}
            format = "{Version}"

            # One entry for each core, the most valuable first. Fewer workers take the first so many; for more, the plan repeats.
            line-up = {List(LineUp)}

            """;
        if (Reserve.Count > 0)
            text += $"\n# For further workers, before the plan repeats.\nreserve = {List(Reserve)}\n";
        if (text.Length > HoconFiles.MostCharacters)
            throw new UserException($"{path}: the plan would exceed {HoconFiles.MostCharacters} characters; shorten the names");
        OutputFile.WriteAtomically(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));
    }
}
