using ActorSat.Solver;
using ActorSat.Solver.Formats;

namespace ActorSat.Lab.Experiments;

/// <summary>
/// Finds the line on which a HOCON text sets each key, which Akka's parser does not record. It also refuses a key without
/// a value, which that parser passes over or reports without a line.
/// </summary>
internal sealed class KeyLines
{
    private readonly Dictionary<string, int> lines = [];
    private readonly Stack<string[]?> open = new();
    private readonly string origin;
    private readonly List<string> key = [];
    private State state;
    private int line;

    public KeyLines(string text, string origin)
    {
        this.origin = origin;
        foreach (var token in new HoconScanner(text + "\n", origin).Scan().Where(token => !token.IsBlank))
        {
            line = token.Line;
            Take(token.Text);
        }
    }

    private enum State
    {
        Key,
        Separated,
        Value,
    }

    private string[] FullKey => [.. open.FirstOrDefault() ?? [], .. key];

    /// <summary>The line of a key, or of the nearest group around it that has one; null for a key from another file.</summary>
    public int? LineOf(string[] path) =>
        path.Length == 0 ? null : lines.TryGetValue(string.Join('\n', path), out int found) ? found : LineOf(path[..^1]);

    private void Take(string token)
    {
        // Keys inside a list have no path, and so no line of their own.
        if (open.Contains(null))
        {
            if (token is "[" or "{")
                open.Push(null);
            else if (token is "]" or "}")
                open.Pop();
            return;
        }
        switch (token)
        {
            case "\n" or "," or "}":
                EndSetting();
                if (token == "}")
                    open.TryPop(out _);
                break;
            case "{":
                Note();
                open.Push(FullKey);
                key.Clear();
                state = State.Key;
                break;
            case "=" or ":" when state == State.Key && key.Count > 0:
                Note();
                state = State.Separated;
                break;
            case "=" or ":":
                throw Fault($"this '{token}' has no key; put one setting on a line, and quote a value with '{token}'");
            case "[" when state == State.Key:
                throw Fault("expected KEY = VALUE");
            case "[":
                open.Push(null);
                state = State.Value;
                break;
            case "." when state == State.Key:
                break;
            case var _ when state == State.Key:
                key.Add(token.Trim('"'));
                break;
            default:
                state = State.Value;
                break;
        }
    }

    private void Note() => lines[string.Join('\n', FullKey)] = line;

    private void EndSetting()
    {
        if (state != State.Value && key is [not "include", ..])
            throw Fault(state == State.Key ? "expected KEY = VALUE" : "the value is missing");
        key.Clear();
        state = State.Key;
    }

    private UserException Fault(string cause) => new($"{origin}:{line}: {cause}");
}
