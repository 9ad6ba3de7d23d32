using System.Globalization;

namespace ActorSat.Csp.Posl.Syntax;

internal sealed class ExpressionParser(Tokens tokens)
{
    private const int Comparison = 2;

    // From the loosest to the tightest.
    private static readonly string[][] Operators =
        [["or"], ["and"], ["<", "<=", ">", ">=", "==", "!="], ["+", "-"], ["*", "/", "%"]];

    public Expression Parse() => Parse(0);

    private Expression Parse(int level)
    {
        if (level == Operators.Length)
            return Operand();
        var left = Parse(level + 1);
        while (tokens.At(Operators[level]))
            left = tokens.Shallow(new Binary(tokens.Take(), left, Parse(level + 1)));
        return left;
    }

    private Expression Operand()
    {
        if (tokens.At("not"))
            return new Unary(tokens.Take(), tokens.Nested(() => Parse(Comparison)));
        if (tokens.At("-"))
            return new Unary(tokens.Take(), tokens.Nested(Operand));
        if (tokens.Skip("("))
        {
            var inner = tokens.Nested(Parse);
            tokens.Expect(")", "close the bracket");
            return inner;
        }
        if (tokens.Current.Kind != TokenKind.Number)
            return new Variable(tokens.ExpectName("a number or a name", "write a value such as 5, size / 4 or loops < 100"));

        var number = tokens.Take();
        return double.TryParse(number.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            ? new Literal(number, value)
            : throw tokens.Source.Error(number, $"{number} is not a number", "write numbers like 5, 0.25 or 1e6");
    }
}
