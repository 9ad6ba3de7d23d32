namespace ActorSat.Solver.Tests.Files;

/// <summary>The reference formula as the usual command-line tools compress it, in parts that are each a whole stream.</summary>
internal static class CompressedSamples
{
    private static readonly Dictionary<string, string[]> Base64 = new()
    {
        ["gzip"] =
        [
            "H4sIAAAAAAAAA0tWKEhMScnMSx+0NFeBQnJemoKxgjGXoYIBFwCM9DFbsQAAAA==",
            "H4sIAAAAAAAAAwMAAAAAAAAAAAA=",
            "H4sIAAAAAAAAA9M1VNA1UjDgMlIwBpIAs8eKhg4AAAA=",
        ],
        ["bzip2"] =
        [
            "QlpoOTFBWSZTWf6jsDcAABpZgAAQQABoAC2hQAAgAFCAaAAqUNTR6jStavqr5Uhe/MKIzmyPSORGCN8I3sj8XckU4UJD+o7A3A==",
            "QlpoORdyRThQkAAAAAA=",
            "QlpoOTFBWSZTWfFsDlcAAANYAAAQQAJ4ACAAIaNM1CGA5QFLgm/F3JFOFCQ8WwOVwA==",
        ],
        ["xz"] =
        [
            "/Td6WFoAAATm1rRGAgAhARYAAAB0L+Wj4ACwAB9dADGICgZT6aMxNbh9KF5aBX9xUxuX+tcenpC5SRwXVVAAAOjFjXVPiw9qAAE7sQEAAABy"
                + "ZfM4scRn+wIAAAAABFla",
            "/Td6WFoAAATm1rRGAAAAABzfRCEftvN9AQAAAAAEWVo=",
            "/Td6WFoAAATm1rRGAgAhARYAAAB0L+WjAQANLTEgLTIgMAoyIDMgMAoAAABeRur8Yyj3LAABJg4IG+AEH7bzfQEAAAAABFla",
        ],
        ["zstd"] =
        [
            "KLUv/QRY/QAAwGMgcGFkZGluZwpwIGNuZiAzIDMKMSAwCgEAllHlCK7getg=",
            "KLUv/SQAAQAAmenYUQ==",
            "KLUv/QRYcQAALTEgLTIgMAoyIDMgMApACgT+",
        ],
        ["xz --block-size=14 --check=crc32"] =
        [
            "/Td6WFoAAAFpIt42AgAhARYAAAB0L+WjAQANcCBjbmYgMyAzCjEgMAoAAABMciTIAgAhARYAAAB0L+WjAQANLTEgLTIgMAoyIDMgMAoAAACz"
                + "x4qGAAIiDiIOAACjnkwHPjANiwIAAAAAAVla",
        ],
        ["lzma"] =
        [
            "XQAAgAD//////////wAxiAoGU+mjMTW4fSheWgV/cVMbl/rXHp6QuUkejiuaqYzxoHzrF/I61F3//D9AAA==",
        ],
        ["lzma with other settings"] =
        [
            "AAAQAAD//////////wAxiEo5msvcgFto+WIHM3sDSkNrd9XXVLosfmvDELuu04B0avtpB/LxgVf8/S+A",
        ],
        ["lzma with a length"] =
        [
            "XQAABAC/AAAAAAAAAAAxiAoGU+R6cEL5h8bP9opqCrdsdwXDWChTWPmBI8jD3aVHmYC63IeZpBv//0sFwAA=",
        ],
        ["zstd with skippable frames"] =
        [
            "UCpNGAMAAABhYmM=",
            "KLUv/QRYcQAAcCBjbmYgMyAzCjEgMAqbAAG/",
            "UCpNGAMAAABhYmM=",
            "KLUv/QSIcQAALTEgLTIgMAoyIDMgMApACgT+",
            "UCpNGAMAAABhYmM=",
        ],
    };

    public static TheoryData<string> Kinds => [.. Base64.Keys];

    public static byte[][] Parts(string kind) => [.. Base64[kind].Select(Convert.FromBase64String)];

    public static byte[] Whole(string kind) => [.. Parts(kind).SelectMany(part => part)];
}
