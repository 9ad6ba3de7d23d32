namespace ActorSat.Csp.Posl.Syntax;

/// <param name="At">Where errors point.</param>
/// <param name="Depth">The longest path down from it.</param>
internal abstract record Tree(Token At, int Depth);

/// <summary>A number or a condition.</summary>
internal abstract record Expression(Token At, int Depth) : Tree(At, Depth);

internal sealed record Literal(Token At, double Value) : Expression(At, 1);

internal sealed record Variable(Token At) : Expression(At, 1);

internal sealed record Unary(Token At, Expression Operand) : Expression(At, Operand.Depth + 1);

internal sealed record Binary(Token At, Expression Left, Expression Right)
    : Expression(At, Math.Max(Left.Depth, Right.Depth) + 1);

/// <summary>A module, or a compound of modules.</summary>
internal abstract record Term(Token At, int Depth) : Tree(At, Depth);

internal sealed record Use(Token At) : Term(At, 1);

internal sealed record Sequence(List<Term> Steps) : Term(Steps[0].At, Steps.Max(step => step.Depth) + 1);

/// <summary>Two modules joined by the operator <paramref name="At"/>. Only a random choice has a chance.</summary>
internal sealed record Pair(Token At, Term Left, Term Right, bool Parallel, Expression? Chance)
    : Term(At, Math.Max(Left.Depth, Right.Depth) + 1);

internal sealed record Conditional(Token At, Expression Condition, Term Then, Term? Else)
    : Term(At, Math.Max(Then.Depth, Else?.Depth ?? 0) + 1);

/// <summary>Without a condition it goes on for ever.</summary>
internal sealed record Cycle(Token At, Expression? Condition, Term Body) : Term(At, Body.Depth + 1);

internal sealed record Send(Token At, Term Body, Token Jack, bool SendsModule) : Term(At, Body.Depth + 1);

/// <summary>A value for a parameter or an abstract module, by its name or else by its place in the list.</summary>
internal sealed record Argument<T>(Token? Name, Token At, T Value);

internal sealed record Call(Token Name, List<Argument<Expression>> Arguments);

internal sealed record Parameter(Token Name, Expression? Usual);

internal sealed record AbstractSolver(
    Token Name, List<Parameter> Parameters, List<Token> Computation, List<Token> Communication, Term Body);

internal sealed record ConcreteSolver(
    Token Name, Token Implements, List<Argument<Expression>> Parameters, List<Argument<Call>> Computation,
    List<Argument<Call>> Communication);

/// <summary>So many copies of a solver, with a jack or outlet unless they are unconnected.</summary>
internal sealed record Endpoint(Token Solver, Token? Module, int Copies);

internal enum Topology
{
    OneToOne,
    OneToAll,
    Ring,
}

internal sealed record Connection(Token At, List<Endpoint> Jacks, Topology Topology, List<Endpoint> Outlets, int Times);

internal sealed record ProgramTree(
    List<AbstractSolver> Abstracts, List<ConcreteSolver> Solvers, List<Connection> Connections, List<Endpoint> Unconnected);
