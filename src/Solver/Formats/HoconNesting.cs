using System.Buffers;

namespace ActorSat.Solver.Formats;

/// <summary>
/// Matches the brackets of one HOCON file, and holds it to the <see cref="HoconLimits"/>. It follows Akka's parser, which
/// recurses for each bracket and each dot of a key, lets a key run over lines, and passes over symbols that are out of place.
/// </summary>
/// <param name="origin">The file.</param>
/// <param name="limits">Shared with the files that include this one.</param>
/// <param name="outerDepth">How deep they include it.</param>
internal sealed class HoconNesting(string origin, HoconLimits limits, int outerDepth)
{
    // In a list the parser neither takes nor refuses these, and adds empty items for ever.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create("=:$`^?!@*&\\");

    private readonly Stack<Bracket> open = new();
    private int baseDepth = outerDepth;
    private State state;
    private int dots;
    private int keyLength;
    private int line;
    private bool afterGap;
    private State? beforeInclude;

    private enum State
    {
        BeforeKey,
        InKey,
        BeforeValue,
        InValue,
    }

    /// <summary>The depth of the deepest include so far.</summary>
    public int IncludeDepth { get; private set; }

    public bool InList => open.TryPeek(out var innermost) && innermost.Closer == "]";

    private bool AtKey => state is State.BeforeKey or State.InKey;

    private int OwnDepth => (open.TryPeek(out var innermost) ? innermost.Depth : 0) + dots;

    private int PathLength => (open.TryPeek(out var innermost) ? innermost.PathLength : 0) + keyLength;

    public void Take(HoconToken token)
    {
        line = token.Line;
        if (AtKey && (state == State.InKey || !char.IsWhiteSpace(token.Text[0])))
            keyLength += token.Text.Length;
        bool isGap = token.IsBlank || token.Text is "\n" or ",";
        if (isGap)
            TakeGap(token.Text);
        else
            TakeContent(token);
        afterGap = isGap;
        if (baseDepth + OwnDepth > HoconLimits.DeepestNesting)
            throw Fault($"settings may be nested at most {HoconLimits.DeepestNesting} deep, with their includes");
    }

    public void End()
    {
        if (open.TryPeek(out var unclosed))
            throw new UserException($"{origin}:{unclosed.Line}: this bracket has no closing '{unclosed.Closer}'");
    }

    private void TakeGap(string gap)
    {
        if (state != State.InValue || gap is " " or "\t")
            return;
        (dots, keyLength) = (0, 0);
        if (!InList || open.Peek().State is State.BeforeKey or State.InKey)
            state = State.BeforeKey;
    }

    private void TakeContent(HoconToken token)
    {
        if (InList && !token.IsQuoted && token.Text.AsSpan().IndexOfAny(NeedQuotes) is >= 0 and int index)
            throw Fault($"an item of a list that has a '{token.Text[index]}' must be in quotation marks");
        var resumed = beforeInclude;
        beforeInclude = AtKey && token.Text == "include" ? state : null;
        switch (token.Text)
        {
            case "{" or "[":
                Open(token.Text == "{" ? "}" : "]");
                break;
            case "}" or "]":
                Close(token.Text);
                break;
            case "=" or ":" when !AtKey:
                state = State.BeforeKey;
                break;
            case "=" or ":":
                EndKey();
                break;
            case ".":
                dots++;
                RefuseLongKey();
                state = AtKey ? State.BeforeKey : State.InValue;
                break;
            case var _ when token.IsQuoted && afterGap && resumed is { } before:
                IncludeDepth = Math.Max(IncludeDepth, baseDepth + OwnDepth);
                state = before;
                keyLength = before == State.BeforeKey && dots == 0 ? 0 : keyLength;
                break;
            default:
                state = AtKey ? State.InKey : State.InValue;
                break;
        }
    }

    private void EndKey()
    {
        if (state != State.InKey)
            return;
        RefuseLongKey();
        limits.CountKey(origin, line);
        state = State.BeforeValue;
    }

    private void Open(string closer)
    {
        open.Push(new Bracket(closer, line, OwnDepth + 1, PathLength, state, dots));
        (dots, keyLength) = (0, 0);
        if (closer == "}")
        {
            EndKey();
            state = State.BeforeKey;
        }
        else if (!AtKey)
        {
            state = State.InValue;
        }
    }

    private void Close(string closer)
    {
        // A key without a value swallows the bracket, so all that follows lies deeper.
        bool swallowed = state == State.InKey || (state == State.BeforeKey && dots > 0);
        baseDepth += swallowed ? OwnDepth : 0;
        if (!open.TryPop(out var bracket) || bracket.Closer != closer)
            throw Fault($"this '{closer}' closes nothing");
        if (bracket.State is State.BeforeValue or State.InValue)
            (state, dots) = (State.InValue, bracket.Dots);
        else if (closer == "}")
            (state, dots) = (State.BeforeKey, 0);
        else
            dots = bracket.Dots;
        keyLength = 0;
    }

    // The parser copies the whole path for each key below it.
    private void RefuseLongKey()
    {
        if (AtKey && PathLength > HoconLimits.LongestKey)
            throw Fault($"a key may have at most {HoconLimits.LongestKey} characters, with those of the groups around it");
    }

    private UserException Fault(string cause) => new($"{origin}:{line}: {cause}");

    /// <summary>An open bracket: the depth and the path inside it, and the state and the dots before it.</summary>
    private sealed record Bracket(string Closer, int Line, int Depth, int PathLength, State State, int Dots);
}
