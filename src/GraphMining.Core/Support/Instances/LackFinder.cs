using GraphMining.Structures;

namespace GraphMining.Support;

/// <summary>
/// Finds the smallest connected parts of a structure that a document does not hold. A piece that is not held is cut
/// down until nothing more can go. Any other such part leaves out one of that one's edges, so the piece is searched
/// again without each of them (Reiter's hitting set tree, 1987). A part is a sorted list of the structure's edges.
/// Documents tend to lack the same things, so each part is matched once for a batch of them.
/// </summary>
internal sealed class LackFinder(Matcher matcher, StructureGraph structure, int[] documents)
{
    public const int MostDocuments = 64;

    // Past this, the search only finds enough parts to account for the miss.
    private const int MostPieces = 500;

    private readonly SequenceTable _parts = new();
    private readonly List<int[]> _holders = [];
    private readonly Dictionary<int, string> _patterns = [];

    /// <summary>The document must be one of the batch, and must not hold the structure.</summary>
    public (string[] Lacks, bool IsExact) Find(int document)
    {
        if (structure.EdgeCount == 0)
        {
            return ([structure.ToString()], true);
        }

        // Most of what is lacking is single edges, and those can all go at once.
        ILookup<bool, int> edges = Enumerable.Range(0, structure.EdgeCount).ToLookup(edge => Holds(document, [edge]));
        List<int[]> larger = [];
        var (open, seen) = (new Stack<int[]>(Pieces(edges[true])), new SequenceTable());
        bool isExact = true;
        while (open.Count > 0)
        {
            int[] piece = open.Pop();
            if (seen.Count != seen.Intern(piece) || Holds(document, piece))
            {
                continue;
            }

            if (larger.Find(known => !known.Except(piece).Any()) is not { } lack)
            {
                larger.Add(lack = CutDown(document, piece));
            }

            isExact &= seen.Count <= MostPieces;
            foreach (int dropped in isExact ? lack : [lack[^1]])
            {
                Pieces(piece.Where(edge => edge != dropped)).ForEach(open.Push);
            }
        }

        IEnumerable<int[]> lacks = edges[false].Select(edge => new[] { edge }).Concat(larger);
        return ([.. lacks.OrderBy(PlaceInPattern).Select(PatternOf).Distinct()], isExact);
    }

    // Tries to do without long runs of edges first, since most of a large piece is beside the point.
    private int[] CutDown(int document, int[] piece)
    {
        for (int run = (piece.Length + 1) / 2; ; run = (run + 1) / 2)
        {
            int[] edges = piece;
            for (int start = 0; start < edges.Length; start += run)
            {
                int[] rest = [.. piece.Except(edges.Skip(start).Take(run))];
                piece = Pieces(rest).Find(smaller => !Holds(document, smaller)) ?? piece;
            }

            if (run == 1)
            {
                return piece;
            }
        }
    }

    private bool Holds(int document, int[] part)
    {
        int id = _parts.Intern(part);
        if (id == _holders.Count)
        {
            _holders.Add(DocumentSupport.Containing(matcher, GraphOf(part), documents));
        }

        matcher.Cancellation.ThrowIfCancellationRequested();
        return Array.BinarySearch(_holders[id], document) >= 0;
    }

    private int PlaceInPattern(int[] part) =>
        part.Min(edge => Math.Max(structure.Links[edge].Source, structure.Links[edge].Target));

    private string PatternOf(int[] part)
    {
        int id = _parts.Find(part);
        return _patterns.TryGetValue(id, out string? pattern) ? pattern : _patterns[id] = GraphOf(part).ToString();
    }

    // The connected parts that these edges make.
    private List<int[]> Pieces(IEnumerable<int> edges)
    {
        int[] leaders = UnionFind.Apart(structure.VertexCount);
        int[] kept = [.. edges];
        foreach (int edge in kept)
        {
            int leader = LeaderOf(structure.Links[edge].Source);
            leaders[LeaderOf(structure.Links[edge].Target)] = leader;
        }

        return [.. kept.GroupBy(edge => LeaderOf(structure.Links[edge].Source)).Select(piece => piece.ToArray())];

        int LeaderOf(int vertex) => UnionFind.LeaderOf(leaders, vertex);
    }

    private StructureGraph GraphOf(int[] part)
    {
        Dictionary<int, int> numbers = [];
        var labels = new IntList();
        Link[] links = [.. part.Select(edge => structure.Links[edge])
            .Select(link => new Link(NumberOf(link.Source), NumberOf(link.Target), link.Label))];
        return new(structure.Alphabet, labels.ToArray(), links);

        int NumberOf(int vertex)
        {
            if (!numbers.TryGetValue(vertex, out int number))
            {
                numbers.Add(vertex, number = labels.Count);
                labels.Add(structure.Labels[vertex]);
            }

            return number;
        }
    }
}
