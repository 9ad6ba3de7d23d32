using System.Text.RegularExpressions;
using ActorSat.Lab.Tables;
using ActorSat.Solver;
using ActorSat.Solver.IO;

namespace ActorSat.Lab.Benchmarking;

/// <summary>Finds the instances of a benchmark: a folder's formulas, a table with a `file` column, or one path a line.</summary>
internal static partial class InstanceList
{
    public static IReadOnlyList<Instance> Read(string path)
    {
        if (Directory.Exists(path))
        {
            return FromFolder(path) is [_, ..] found
                ? found
                : throw new UserException($"{path}: the folder holds no .cnf or .dimacs file, plain or compressed");
        }
        if (!File.Exists(path))
            throw new UserException($"{path}: no such list or folder");
        if (FormulaName().IsMatch(path))
            return [new Instance(Path.GetFileName(path), Path.GetFullPath(path), Answer.Unknown)];
        return FromList(path) is [_, ..] listed ? listed : throw new UserException($"{path}: the list names no instance");
    }

    [GeneratedRegex(@"\.(cnf|dimacs)(\.(gz|xz|bz2|zst|lzma))?$", RegexOptions.IgnoreCase)]
    private static partial Regex FormulaName();

    // Linked folders are not followed, as they may form a cycle. Names that start with a dot are hidden.
    private static List<Instance> FromFolder(string folder)
    {
        List<Instance> instances = [];
        Stack<DirectoryInfo> pending = new([new DirectoryInfo(folder)]);
        while (pending.TryPop(out var current))
        {
            foreach (var entry in EntriesOf(current).Where(entry => !entry.Name.StartsWith('.')))
            {
                if (entry is DirectoryInfo { LinkTarget: null } inner)
                    pending.Push(inner);
                else if (entry is FileInfo && FormulaName().IsMatch(entry.Name))
                    instances.Add(new Instance(NameIn(folder, entry.FullName), entry.FullName, Answer.Unknown));
            }
        }
        return [.. instances.OrderBy(instance => instance.Name, StringComparer.Ordinal)];
    }

    private static FileSystemInfo[] EntriesOf(DirectoryInfo folder)
    {
        try
        {
            return folder.GetFileSystemInfos();
        }
        catch (Exception error) when (FileFault.Is(error))
        {
            throw new UserException($"{folder.FullName}: cannot list the folder: {error.Message}", error);
        }
    }

    private static List<Instance> FromList(string path)
    {
        string text = TextFile.Read(path);
        string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        var table = Table.Find(text, path, "file");
        int fileColumn = table?.Header.ColumnOf("file") ?? 0;
        int answerColumn = table?.Header.ColumnOf("answer") ?? -1;
        var rows = table?.Rows ?? [.. text.ReplaceLineEndings("\n").Split('\n')
            .Select((line, index) => new TableRow(path, index + 1, [Unquote(line.Trim())])).Where(row => row[0] != "")];
        string hint = table is null ? "; a list has one path a line, or a header with a 'file' column" : "";

        List<Instance> instances = [];
        Dictionary<string, int> firstLines = [];
        foreach (var row in rows)
        {
            string? file = Locate(folder, row[fileColumn].Trim());
            if (file is null && row[0].StartsWith('#'))
                continue;
            if (file is null)
                throw row.Error($"there is no file '{row[fileColumn]}' (paths start from {folder}){hint}");
            if (!firstLines.TryAdd(file, row.Line))
                throw row.Error($"'{row[fileColumn]}' is already listed on line {firstLines[file]}");
            instances.Add(new Instance(NameIn(folder, file), file, AnswerOf(row, answerColumn)));
        }
        return instances;
    }

    private static string Unquote(string line) => line is ['"', .. var inner, '"'] ? inner : line;

    // A list written on Windows has backslashes.
    private static string? Locate(string folder, string name) =>
        new[] { name, name.Replace('\\', '/') }.Select(form => Path.GetFullPath(form, folder)).FirstOrDefault(File.Exists);

    private static string NameIn(string folder, string file) =>
        Path.GetRelativePath(folder, file).Replace(Path.DirectorySeparatorChar, '/');

    private static Answer AnswerOf(TableRow row, int column) => row[column].Trim() switch
    {
        "" or "?" => Answer.Unknown,
        var word => AnswerWords.Parse(word) ?? throw row.Error($"the answer '{row[column]}' is not SAT, UNSAT or ?"),
    };
}
