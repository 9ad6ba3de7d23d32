namespace ActorSat.Solver.Splitting;

/// <summary>A cube, and its two halves once it is split.</summary>
internal sealed class CubeNode(int[] literals, CubeNode? parent)
{
    public int[] Literals => literals;

    public CubeNode? Parent => parent;

    /// <summary>The splits since its root.</summary>
    public int Depth { get; } = parent?.Depth + 1 ?? 0;

    /// <summary>Empty for a leaf, and again once it is closed.</summary>
    public CubeNode[] Halves { get; set; } = [];

    /// <summary>Once it is refuted: those of its literals that cannot hold together.</summary>
    public int[]? Core { get; set; }

    /// <summary>Whether it is refuted, or lies within a cube that is.</summary>
    public bool Closed => Core is not null || parent?.Closed == true;

    /// <summary>How much of it is refuted, if each split halves it.</summary>
    public double ClosedShare => Core is not null ? 1 : Halves.Sum(half => half.ClosedShare) / 2;

    /// <summary>The largest refuted cubes within it.</summary>
    public IEnumerable<int[]> Cores => Core is { } core ? [core] : Halves.SelectMany(half => half.Cores);
}

/// <summary>
/// The cubes of a job. A refuted cube is a clause, and the clauses of two halves resolve to that of their parent, so the
/// empty cube's is the empty clause.
/// </summary>
/// <param name="roots">The cubes to start from.</param>
internal sealed class CubeTree(IEnumerable<int[]> roots)
{
    private readonly List<CubeNode> begun = [];
    private int closedRoots;

    public CubeNode[] Roots { get; } = [.. roots.Select(cube => new CubeNode(cube, null))];

    /// <summary>Clauses that follow by unit propagation from those of the workers, in order. The caller takes them.</summary>
    public List<int[]> Resolvents { get; } = [];

    public bool AllClosed => closedRoots == Roots.Length;

    /// <summary>Whether the empty clause has been derived.</summary>
    public bool Refuted { get; private set; }

    public double ClosedShare => AllClosed ? 1 : (closedRoots + begun.Sum(root => root.ClosedShare)) / Roots.Length;

    /// <summary>All that has been refuted, in as few cubes as the tree allows.</summary>
    public IEnumerable<int[]> Cores => Roots.SelectMany(root => root.Cores);

    public static int[] Negated(int[] literals) => Array.ConvertAll(literals, literal => -literal);

    /// <summary>The deepest cube, from one on down, that a longer one starts with.</summary>
    public static CubeNode Descend(CubeNode node, int[] literals)
    {
        while (Array.Find(node.Halves, half => literals.AsSpan().StartsWith(half.Literals)) is { } next)
            node = next;
        return node;
    }

    public void Split(CubeNode leaf, int literal)
    {
        leaf.Halves = [new([.. leaf.Literals, -literal], leaf), new([.. leaf.Literals, literal], leaf)];
        if (leaf.Parent is null)
            begun.Add(leaf);
    }

    /// <summary>Closes an open cube, and each one around it that this settles. Returns the largest.</summary>
    /// <param name="node">The cube.</param>
    /// <param name="core">Some of its literals.</param>
    public CubeNode Close(CubeNode node, int[] core)
    {
        for (; node.Parent is { } parent; node = parent)
        {
            int last = node.Literals[^1];
            if (!core.Contains(last))
                continue;
            if (Array.Find(parent.Halves, half => half != node)!.Core is not { } other)
                break;
            core = [.. parent.Literals.Where(literal => core.Contains(literal) || other.Contains(literal))];
            Resolvents.Add(Negated(core));
        }
        (node.Core, node.Halves) = (core, []);
        if (node.Parent is null)
        {
            (closedRoots, Refuted) = (closedRoots + 1, Refuted || core.Length == 0);
            begun.Remove(node);
        }
        return node;
    }
}
