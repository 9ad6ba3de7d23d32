using ActorSat.Csp.Posl.Runtime;
using ActorSat.Csp.Posl.Syntax;

namespace ActorSat.Csp.Posl.Checking;

/// <summary>Turns expressions into functions, and works out beforehand all that does not depend on the search.</summary>
/// <param name="source">For errors.</param>
/// <param name="constants">The parameters, and the names that every program has.</param>
internal sealed class ExpressionChecker(Source source, IReadOnlyDictionary<string, double> constants)
{
    /// <summary>The passes of the innermost cycle.</summary>
    private const string Loops = "loops";

    private static readonly Dictionary<string, Measure> Measures = new()
    {
        ["iterations"] = (machine, _) => machine.Iterations,
        ["same"] = (_, lane) => lane.HasConfiguration ? lane.Configuration.Same : 0,
        ["stale"] = (_, lane) => lane.HasConfiguration ? lane.Configuration.Stale : 0,
        ["cost"] = (_, lane) => lane.HasConfiguration ? lane.Configuration.Cost : double.PositiveInfinity,
        ["time"] = (machine, _) => machine.Seconds(),
    };

    private delegate double Measure(Machine machine, Lane lane);

    public static bool IsMeasure(string name) => name == Loops || Measures.ContainsKey(name);

    /// <param name="expression">The condition.</param>
    /// <param name="cycle">The number of the innermost cycle, if it is in one.</param>
    public Condition Condition(Expression expression, int? cycle)
    {
        switch (expression)
        {
            case Unary { At.Text: "not" } negation:
                var operand = Condition(negation.Operand, cycle);
                return (machine, lane) => !operand(machine, lane);
            case Binary { At.Text: "and" or "or" } junction:
                var (left, right) = (Condition(junction.Left, cycle), Condition(junction.Right, cycle));
                return junction.At.Text == "and"
                    ? (machine, lane) => left(machine, lane) && right(machine, lane)
                    : (machine, lane) => left(machine, lane) || right(machine, lane);
            case Binary comparison when IsCondition(comparison):
                return Compare(comparison.At.Text, Number(comparison.Left, cycle), Number(comparison.Right, cycle));
            default:
                throw source.Error(expression.At, "expected a condition, but this is a number",
                    "compare it, as in loops < 100 or iterations % 50 != 0");
        }
    }

    public double Constant(Expression expression) =>
        Number(expression, cycle: 0) is { Varying: null } number
            ? number.Value
            : throw source.Error(FirstMeasure(expression)!.Value, "this is not known before the search starts",
                "use only numbers, size and parameters here");

    private static Token? FirstMeasure(Expression expression) => expression switch
    {
        Unary unary => FirstMeasure(unary.Operand),
        Binary binary => FirstMeasure(binary.Left) ?? FirstMeasure(binary.Right),
        _ => IsMeasure(expression.At.Text) ? expression.At : null,
    };

    private static bool IsCondition(Expression expression) =>
        expression is Unary or Binary && expression.At.Text is not ("+" or "-" or "*" or "/" or "%");

    private static Condition Compare(string relation, Quantity left, Quantity right) => relation switch
    {
        "<" => (machine, lane) => left.In(machine, lane) < right.In(machine, lane),
        "<=" => (machine, lane) => left.In(machine, lane) <= right.In(machine, lane),
        ">" => (machine, lane) => left.In(machine, lane) > right.In(machine, lane),
        ">=" => (machine, lane) => left.In(machine, lane) >= right.In(machine, lane),
        "==" => (machine, lane) => left.In(machine, lane) == right.In(machine, lane),
        _ => (machine, lane) => left.In(machine, lane) != right.In(machine, lane),
    };

    private Quantity Number(Expression expression, int? cycle) => expression switch
    {
        _ when IsCondition(expression) => throw source.Error(expression.At, "expected a number, but this is a condition",
            "a condition belongs after if or while; write a < b < c as a < b and b < c"),
        Literal literal => new(literal.Value),
        Unary minus => Calculate(minus.At, new(0), Number(minus.Operand, cycle)),
        Binary binary => Calculate(binary.At, Number(binary.Left, cycle), Number(binary.Right, cycle)),
        _ => Named(expression.At, cycle),
    };

    private Quantity Calculate(Token operation, Quantity left, Quantity right)
    {
        if (operation.Text is "/" or "%" && right is { Varying: null, Value: 0 })
            throw source.Error(operation, "this divides by 0", "check the numbers and parameters on its right");
        Func<double, double, double> calculate = operation.Text switch
        {
            "+" => (a, b) => a + b,
            "-" => (a, b) => a - b,
            "*" => (a, b) => a * b,
            "/" => (a, b) => a / b,
            _ => (a, b) => a % b,
        };
        return left.Varying is null && right.Varying is null
            ? new(calculate(left.Value, right.Value))
            : new(0, (machine, lane) => calculate(left.In(machine, lane), right.In(machine, lane)));
    }

    private Quantity Named(Token name, int? cycle)
    {
        if (constants.TryGetValue(name.Text, out double value))
            return new(value);
        if (Measures.TryGetValue(name.Text, out var measure))
            return new(0, measure);
        if (name.Text != Loops)
            throw source.Unknown(name, $"{name} is no parameter or measure", [.. constants.Keys, Loops, .. Measures.Keys]);
        return cycle is { } number
            ? new(0, (machine, _) => machine.Passes[number])
            : throw source.Error(name, "there is no cycle here whose passes it could count", "use iterations");
    }

    private readonly record struct Quantity(double Value, Measure? Varying = null)
    {
        public double In(Machine machine, Lane lane) => Varying is null ? Value : Varying(machine, lane);
    }
}
