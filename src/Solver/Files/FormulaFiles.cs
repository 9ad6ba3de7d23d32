namespace ActorSat.Solver.Files;

/// <summary>Recognises files that hold a formula, without reading all of them.</summary>
internal static class FormulaFiles
{
    /// <summary>The extension in lower case, beneath those of compression: ".cnf" for "a.CNF.xz".</summary>
    public static string ExtensionOf(string path)
    {
        string extension = Path.GetExtension(path).ToLowerInvariant();
        return extension is ".gz" or ".bz2" or ".xz" or ".lzma" or ".zst" or ".zstd"
            ? ExtensionOf(path[..^extension.Length])
            : extension;
    }

    /// <summary>
    /// Whether a regular file that is not empty holds a formula. Clauses without a header look just like a DRAT proof,
    /// so for them the name decides.
    /// </summary>
    public static bool HoldsFormula(string path) =>
        ExtensionOf(path) is ".cnf" or ".dimacs" or ".wcnf" or ".icnf" or ".qdimacs" || StartsWithHeader(path);

    private static bool StartsWithHeader(string path)
    {
        try
        {
            using var content = InputFile.Open(path);
            using var text = UnicodeText.AsUtf8(content, path);
            var tokens = new Tokenizer(text, CancellationToken.None);
            while (tokens.Next() && tokens.Token[0] is (byte)'c' or (byte)'C')
                tokens.SkipLine();
            return tokens.Is("p"u8) && tokens.NextOnLine()
                && (tokens.Is("cnf"u8) || tokens.Is("wcnf"u8) || tokens.Is("inccnf"u8));
        }
        catch (UserException)
        {
            // For instance a compressed proof that an interrupted run left unfinished.
            return false;
        }
    }
}
