using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Support;

/// <summary>
/// Finds the minimal connected parts of a structure that a document does not contain. A part is a sorted list of the
/// structure's edges. A missing part is first shrunk until it is minimal. Any other minimal missing part must leave out
/// one of that one's edges, so the search repeats without each of those edges in turn (Reiter's hitting set tree,
/// 1987). Documents tend to lack the same things, so each part is matched once for a whole batch of them.
/// </summary>
internal sealed class LackFinder(Matcher matcher, StructureGraph structure, int[] documents)
{
    public const int MaxDocuments = 64;

    // After trying this many parts for a document, the search finds only enough of them to explain the mismatch.
    private const int MaxParts = 500;

    private readonly SequenceTable _parts = new();
    private readonly List<int[]> _documentsWithPart = [];
    private readonly SequenceTable _written = new();
    private readonly Dictionary<int, string> _patterns = [];
    private readonly bool _hasKeys =
        !structure.IsCyclic && Enumerable.Range(0, structure.VertexCount).Any(vertex => HasKey(structure, vertex));

    /// <summary>
    /// Returns the patterns of the missing parts. The document must be in the batch and must lack the structure.
    /// </summary>
    public (string[] Lacks, bool IsExact) Find(int document)
    {
        if (structure.EdgeCount == 0)
        {
            return ([structure.ToString()], true);
        }

        // Most missing parts are single edges, so all of those are found and removed first.
        var edges = Enumerable.Range(0, structure.EdgeCount).ToLookup(edge => Contains(document, [edge]));
        List<int[]> larger = [];
        var (open, seen) = (new Stack<int[]>(Components(edges[true])), new SequenceTable());
        bool isExact = true;
        while (open.Count > 0)
        {
            int[] part = open.Pop();
            if (seen.Count != seen.Intern(part) || Contains(document, part))
            {
                continue;
            }

            if (larger.Find(known => !known.Except(part).Any()) is not { } lack)
            {
                larger.Add(lack = Minimize(document, part));
            }

            isExact &= seen.Count <= MaxParts;
            foreach (int dropped in isExact ? lack : [lack[^1]])
            {
                Components(part.Where(edge => edge != dropped)).ForEach(open.Push);
            }
        }

        IEnumerable<int[]> lacks = edges[false].Select(edge => new[] { edge }).Concat(larger).Select(WithEntry);
        return ([.. lacks.OrderBy(PlaceInPattern).Select(PatternOf).Distinct()], isExact);
    }

    // Adds the edges up to the nearest entry with a key, since "@value(=false)" alone does not say which setting it is.
    private int[] WithEntry(int[] part)
    {
        if (!_hasKeys)
        {
            return part;
        }

        List<int> edges = [.. part];
        int top = structure.Links[part[0]].Source;
        while (true)
        {
            int edgeIn = Array.FindIndex(structure.Links, link => link.Target == top);
            bool isInPart = part.Contains(edgeIn);
            if (!isInPart && HasKey(structure, top))
            {
                return [.. edges.Distinct().OrderBy(edge => edge)];
            }

            if (edgeIn < 0)
            {
                return part;
            }

            edges.Add(edgeIn);
            top = structure.Links[edgeIn].Source;
        }
    }

    private static bool HasKey(StructureGraph structure, int vertex) =>
        KeyedLabel.Of(structure.LabelText(vertex)).Key is not [];

    // Shrinks a missing part until it is minimal. Long runs of edges are removed first, because most edges of a large
    // part have nothing to do with why it is missing.
    private int[] Minimize(int document, int[] part)
    {
        for (int run = (part.Length + 1) / 2; ; run = (run + 1) / 2)
        {
            int[] edges = part;
            for (int start = 0; start < edges.Length; start += run)
            {
                int[] rest = [.. part.Except(edges.Skip(start).Take(run))];
                part = Components(rest).Find(smaller => !Contains(document, smaller)) ?? part;
            }

            if (run == 1)
            {
                return part;
            }
        }
    }

    private bool Contains(int document, int[] part)
    {
        int id = _parts.Intern(part);
        if (id == _documentsWithPart.Count)
        {
            _documentsWithPart.Add(DocumentSupport.Containing(matcher, GraphOf(part), documents));
        }

        matcher.Cancellation.ThrowIfCancellationRequested();
        return Array.BinarySearch(_documentsWithPart[id], document) >= 0;
    }

    private int PlaceInPattern(int[] part) =>
        part.Min(edge => Math.Max(structure.Links[edge].Source, structure.Links[edge].Target));

    private string PatternOf(int[] part)
    {
        int id = _written.Intern(part);
        return _patterns.TryGetValue(id, out string? pattern) ? pattern : _patterns[id] = GraphOf(part).ToString();
    }

    // Splits a set of edges into its connected components.
    private List<int[]> Components(IEnumerable<int> edges)
    {
        int[] leaders = UnionFind.Apart(structure.VertexCount);
        int[] kept = [.. edges];
        foreach (int edge in kept)
        {
            int leader = LeaderOf(structure.Links[edge].Source);
            leaders[LeaderOf(structure.Links[edge].Target)] = leader;
        }

        return [.. kept.GroupBy(edge => LeaderOf(structure.Links[edge].Source)).Select(part => part.ToArray())];

        int LeaderOf(int vertex) => UnionFind.LeaderOf(leaders, vertex);
    }

    private StructureGraph GraphOf(int[] part)
    {
        Link[] links = [.. part.Select(edge => structure.Links[edge])];
        int[] vertices = [.. links.SelectMany(link => new[] { link.Source, link.Target }).Distinct()];
        var numbers = Enumerable.Range(0, vertices.Length).ToDictionary(number => vertices[number]);
        return new(
            structure.Alphabet,
            Array.ConvertAll(vertices, vertex => structure.Labels[vertex]),
            Array.ConvertAll(links, link => new Link(numbers[link.Source], numbers[link.Target], link.Label)));
    }
}
