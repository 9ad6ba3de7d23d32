using ActorSat.Solver.Formulas;

namespace ActorSat.Protocol.Wire;

/// <summary>Cuts a formula into pieces, and puts together the one that an offer announced.</summary>
internal sealed class FormulaCodec
{
    private const int PieceNumbers = 1 << 14;

    private readonly FormulaBuilder builder = new();
    private readonly JobOffer offer;
    private long numbersDue;

    public FormulaCodec(JobOffer offer)
    {
        BadMessageException.Unless(
            offer is { Variables: >= 0 and <= Formula.MaxVariable, Clauses: >= 0 and < 1L << 40, Literals: >= 0 and < 1L << 40 },
            "the formula's size is out of range");
        (this.offer, numbersDue) = (offer, offer.Clauses + offer.Literals);
    }

    public static JobOffer Offer(Formula formula) =>
        new() { Variables = formula.VariableCount, Clauses = formula.ClauseCount, Literals = formula.LiteralCount };

    /// <summary>Each piece is made when it is asked for, so a slow node holds up no memory.</summary>
    public static IEnumerable<FormulaPiece> Pieces(Formula formula)
    {
        var piece = new FormulaPiece();
        for (var clauses = formula.GetEnumerator(); clauses.MoveNext();)
        {
            foreach (int literal in clauses.Current)
                piece.Numbers.Add(literal);
            piece.Numbers.Add(0);
            if (piece.Numbers.Count < PieceNumbers)
                continue;
            yield return piece;
            piece = new FormulaPiece { Numbers = { Capacity = PieceNumbers + 64 } };
        }
        piece.Last = true;
        yield return piece;
    }

    /// <summary>The formula, once this was its last piece.</summary>
    public Formula? Add(FormulaPiece piece)
    {
        int[] numbers = [.. piece.Numbers];
        BadMessageException.Unless((numbersDue -= numbers.Length) >= 0, "the formula is longer than announced");
        BadMessageException.Unless(
            !numbers.AsSpan().ContainsAnyExceptInRange(-offer.Variables, offer.Variables), "a literal is out of range");
        builder.Append(numbers);
        if (!piece.Last)
            return null;
        BadMessageException.Unless(
            numbersDue == 0 && builder.ClauseCount == offer.Clauses && !builder.HasOpenClause, "the formula is incomplete");
        return builder.Build(offer.Variables);
    }
}
