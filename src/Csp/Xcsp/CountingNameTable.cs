using System.Xml;
using ActorSat.Solver;

namespace ActorSat.Csp.Xcsp;

/// <summary>
/// Stops the XML reader in the middle of a tag with too many attributes. It takes quadratic time for them, and only its
/// table of names hears of them before the tag ends.
/// </summary>
internal sealed class CountingNameTable(string source) : NameTable
{
    private const int MostNames = 1000;

    private int names;

    public IXmlLineInfo? Place { get; set; }

    public void StartTag() => names = 0;

    public override string Add(char[] key, int start, int len) => ++names <= MostNames
        ? base.Add(key, start, len)
        : throw new UserException($"{source}:{Place?.LineNumber}: a tag may hold at most {MostNames} names");
}
