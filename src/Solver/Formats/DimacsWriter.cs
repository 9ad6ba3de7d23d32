using System.Buffers.Text;
using System.Globalization;
using System.Text;
using ActorSat.Solver.Formulas;

namespace ActorSat.Solver.Formats;

internal static class DimacsWriter
{
    // A sign, nine digits and a space, then the "0\n" that may follow.
    private const int RoomForLiteral = 13;

    /// <summary>
    /// Writes a header and one clause a line, with the user's variable numbers. Flushes the stream and leaves it open.
    /// </summary>
    public static void Write(Formula formula, Stream output) =>
        Write($"p cnf {formula.HighestName} {formula.ClauseCount}\n", formula, output);

    /// <summary>Writes iCNF with all clauses before the queries, the only order that every solver reads.</summary>
    public static void WriteScript(Formula formula, IEnumerable<int[]> queries, Stream output)
    {
        Write("p inccnf\n", formula, output);
        foreach (int[] assumptions in queries)
        {
            var words = assumptions.Append(0).Select(literal => literal.ToString(CultureInfo.InvariantCulture));
            output.Write(Encoding.ASCII.GetBytes($"a {string.Join(' ', words)}\n"));
        }
        output.Flush();
    }

    private static void Write(string header, Formula formula, Stream output)
    {
        var buffer = new byte[1 << 16];
        int used = Encoding.ASCII.GetBytes(header, buffer);
        foreach (var clause in formula)
        {
            used = MakeRoom(buffer, used, output);
            foreach (int literal in clause)
            {
                used = MakeRoom(buffer, used, output);
                int sign = literal >> 31;
                buffer[used] = (byte)'-';
                used -= sign;
                Utf8Formatter.TryFormat((uint)formula.NameOf((literal ^ sign) - sign), buffer.AsSpan(used), out int length);
                used += length;
                buffer[used++] = (byte)' ';
            }
            buffer[used++] = (byte)'0';
            buffer[used++] = (byte)'\n';
        }
        output.Write(buffer, 0, used);
        output.Flush();
    }

    private static int MakeRoom(byte[] buffer, int used, Stream output)
    {
        if (buffer.Length - used >= RoomForLiteral)
            return used;
        output.Write(buffer, 0, used);
        return 0;
    }
}
