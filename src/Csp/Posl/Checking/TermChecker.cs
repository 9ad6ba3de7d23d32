using ActorSat.Csp.Posl.Modules;
using ActorSat.Csp.Posl.Runtime;
using ActorSat.Csp.Posl.Syntax;
using ActorSat.Solver;

namespace ActorSat.Csp.Posl.Checking;

/// <summary>
/// Follows the types through one solver's body, so that no module can get the wrong input, or NULL, when it runs.
/// </summary>
internal sealed class TermChecker(
    Source source, ExpressionChecker expressions, Token solver, Dictionary<string, ModuleCall> calls, List<Outlet> outlets)
{
    private int? innermostCycle;

    public int Cycles { get; private set; }

    public List<Jack> Jacks { get; } = [];

    public Checked Check(Term term, DataType input) => term switch
    {
        Sequence sequence => CheckSequence(sequence, input),
        Conditional choice =>
            Choice(choice.At, expressions.Condition(choice.Condition, innermostCycle), choice.Then, choice.Else, input),
        Cycle cycle => CheckCycle(cycle, input),
        Pair { Chance: { } chance } pair => Choice(pair.At, Chance(chance), pair.Left, pair.Right, input),
        Pair { At.Text: "or" } pair => CheckFallback(pair, input),
        Pair pair => CheckFork(pair, input),
        Send send => CheckSend(send, input),
        _ when calls.TryGetValue(term.At.Text, out var call) => CheckComputation(term.At, call, input),
        _ => CheckReception(term.At, input),
    };

    private Checked CheckComputation(Token use, ModuleCall call, DataType input)
    {
        var module = call.Definition;
        CheckInput(use, module.Name, module.Role, input);
        return new(new DataType(module.Role.Output, module.MayGiveNull), module.Role.Reads, module.Role.Writes, call.Build);
    }

    private Checked CheckReception(Token use, DataType input)
    {
        int port = outlets.FindIndex(outlet => outlet.Name == use.Text);
        var module = outlets[port].Module;
        if (module.Runs is not { } role)
        {
            return new(new DataType(module.IsSet ? Kind.Set : Kind.Configuration, MayBeNull: true), Reads: false,
                Writes: !module.IsSet, machine => new ReceiveDataNode(machine, machine.Inboxes[port], module.IsSet));
        }
        CheckInput(use, module.Name, role, input);
        return new(new DataType(role.Output, MayBeNull: true), role.Reads, role.Writes,
            machine => new ReceiveModuleNode(machine, machine.Inboxes[port]));
    }

    private void CheckInput(Token use, string module, Role role, DataType input)
    {
        if (role.Input == Kind.Nothing || (input.Kind == role.Input && (!input.MayBeNull || role.Input == Kind.Set)))
            return;
        string hint = input.Kind == role.Input ? "give what may be NULL a fallback, as in [CM or A] or [A min CM]"
            : role.Input == Kind.Set ? "put a communication module of the kind set before it"
            : "the usual order of modules is start -> neighbourhood -> selection -> acceptance";
        throw Error(use, $"{use} is {module}, which takes {new DataType(role.Input)}, but it gets {input}", hint);
    }

    private Checked CheckSequence(Sequence sequence, DataType input)
    {
        List<Checked> steps = [];
        foreach (var step in sequence.Steps)
            steps.Add(Check(step, steps.Count == 0 ? input : steps[^1].Output));
        return new(steps[^1].Output, steps[0].Reads, steps.Exists(step => step.Writes),
            machine => new SequenceNode([.. steps.Select(step => step.Build(machine))]));
    }

    private Condition Chance(Expression expression)
    {
        double chance = expressions.Constant(expression);
        return chance is >= 0 and <= 1
            ? (machine, _) => machine.Rng.Fraction() < chance
            : throw Error(expression.At, $"{Lexer.Spell(chance)} is no probability", "give a number from 0 to 1");
    }

    private Checked Choice(Token at, Condition condition, Term firstTerm, Term? secondTerm, DataType input)
    {
        var first = Check(firstTerm, input);
        var second = secondTerm is null ? null : Check(secondTerm, input);
        var other = second?.Output ?? input;
        var output = new DataType(CommonKind(at, first.Output, other), first.Output.MayBeNull || other.MayBeNull);
        return new(output, Reads: true, first.Writes || second is { Writes: true },
            machine => new ChoiceNode(machine, condition, first.Build(machine), second?.Build(machine)));
    }

    private Checked CheckCycle(Cycle cycle, DataType input)
    {
        if (input.Kind == Kind.Set)
            throw Error(cycle.At, "a cycle cannot start from a set", "receive the set inside the cycle");
        int number = Cycles++;
        (int? outer, innermostCycle) = (innermostCycle, number);
        var condition = cycle.Condition is null ? (_, _) => true : expressions.Condition(cycle.Condition, number);
        var body = Check(cycle.Body, input);
        innermostCycle = outer;

        bool fromNothing = input.Kind == Kind.Nothing;
        if (!fromNothing && (body.Output.Kind != input.Kind || (body.Output.MayBeNull && !input.MayBeNull)))
        {
            throw Error(cycle.At, $"a pass of this cycle starts from {input}, but leaves {body.Output} for the next",
                body.Output.Kind == input.Kind ? "give what may be NULL a fallback with or" : $"end the pass with {input}");
        }
        return new(input with { Kind = body.Output.Kind }, Reads: true, body.Writes,
            machine => new CycleNode(machine, number, condition, body.Build(machine), fromNothing));
    }

    private Checked CheckFallback(Pair pair, DataType input)
    {
        var (first, second) = (Check(pair.Left, input), Check(pair.Right, input));
        // A single module that gives NULL has changed nothing.
        bool backUp = first.Writes && first.Output.MayBeNull && pair.Left is not Use && second.Reads;
        var output =
            new DataType(CommonKind(pair.At, first.Output, second.Output), first.Output.MayBeNull && second.Output.MayBeNull);
        return new(output, first.Reads || second.Reads, first.Writes || second.Writes,
            machine => new FallbackNode(machine, first.Build(machine), second.Build(machine), backUp));
    }

    private Checked CheckFork(Pair pair, DataType input)
    {
        var fork = Enum.Parse<Fork>(pair.At.Text, ignoreCase: true);
        var (left, right) = (Check(pair.Left, input), Check(pair.Right, input));
        var kind = CommonKind(pair.At, left.Output, right.Output);
        bool writes = left.Writes || right.Writes;
        CheckOperands(pair.At, fork, kind, writes);

        bool mayBeNull = fork switch
        {
            Fork.Race or Fork.Intersect => left.Output.MayBeNull || right.Output.MayBeNull,
            Fork.Minus => left.Output.MayBeNull,
            _ => left.Output.MayBeNull && right.Output.MayBeNull,
        };
        var handover =
            !writes ? Handover.Shared : !right.Reads ? Handover.LeftOnly : !left.Reads ? Handover.RightOnly : Handover.Copied;
        return new(new DataType(kind, mayBeNull), left.Reads || right.Reads, writes,
            machine => new ForkNode(machine, fork, left.Build(machine), right.Build(machine), handover, pair.Parallel));
    }

    private void CheckOperands(Token at, Fork fork, Kind kind, bool writes)
    {
        bool onSets = fork is Fork.Union or Fork.Intersect or Fork.Minus, areSets = kind is Kind.Neighbourhood or Kind.Set;
        if (fork is Fork.Min or Fork.Max && areSets)
        {
            throw Error(at, $"{at} compares costs, and {new DataType(kind)} has none",
                $"select first: [V1 -> S] {at.Text} [V2 -> S]");
        }

        if (onSets && !areSets)
        {
            throw Error(at, $"{at} takes neighbourhoods or sets, but gets {new DataType(kind)}",
                "choose between the two with min");
        }

        if (onSets && writes && kind == Kind.Neighbourhood)
        {
            throw Error(at, $"the sides of {at} must be neighbourhoods of one configuration, but a side changes it",
                "move the module that changes it in front of both sides");
        }
    }

    private Checked CheckSend(Send send, DataType input)
    {
        var body = Check(send.Body, input);
        ModuleCall? module = null;
        if (send.SendsModule && !calls.TryGetValue(send.Body.At.Text, out module))
            throw Error(send.Body.At, "a communication module cannot be sent", "send a computation module");
        if (!send.SendsModule && body.Output.Kind == Kind.Neighbourhood)
            throw Error(send.At, "a neighbourhood cannot be sent", "send the configuration, or the module with send module(V)");

        var jack = new Jack(send.Jack.Text, module?.Definition.Role);
        if (Jacks.Exists(other => other.Name == jack.Name && other != jack))
            throw Error(send.Jack, $"{send.Jack} already sends something of another type", "name this one: send(...) as NAME");
        if (!Jacks.Contains(jack))
            Jacks.Add(jack);
        int number = Jacks.IndexOf(jack);
        return body with { Build = machine => new SendNode(machine, body.Build(machine), machine.Outboxes[number], module) };
    }

    private Kind CommonKind(Token at, DataType first, DataType second) =>
        first.Kind == second.Kind || second.Kind == Kind.Nothing ? first.Kind
        : throw Error(at, $"{at} gives {first} on one side, and {second} on the other",
            at.Text == "if" ? "both branches must give the same type; without else, the input is passed on"
            : "both sides must give the same type; -> binds more loosely, so write [V1 -> S] or [V2 -> S]");

    private UserException Error(Token at, string cause, string hint) => source.Error(at, $"in solver {solver}, {cause}", hint);
}
