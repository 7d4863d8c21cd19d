using GraphMining.Graphs;
using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Mining.Forest;

/// <summary>
/// Finds the frequent trees of a forest from its subtree shapes (<see cref="ShapeSet"/>), so that the cost grows with
/// the variety of the data and not with its size. It goes straight from one closed tree to the next, as LCM does for
/// item sets (Uno, Asai, Uchida and Arimura, "An Efficient Algorithm for Enumerating Closed Patterns in Transaction
/// Databases", 2004). Applying that to shapes is this project's own method.
/// <para>
/// Terms: a child edge is a frequent combination of parent label, edge label and child label. A tree without repeats
/// takes each child edge of a vertex once or skips it. A skipped extension is an edge that the tree could have taken,
/// stored as the set of shapes that have it. If all the shapes that match the tree are in that set, the edge could be
/// added without losing support, so the tree is not closed.
/// </para>
/// <list type="number">
/// <item><see cref="ChildEdgeTable"/> finds the child edges.</item>
/// <item><see cref="ClosedSubtreeLists"/> lists the closed subtrees of each label that has few.</item>
/// <item><see cref="SubtreeSearch"/> takes or skips each child edge, starting from each label as the root.</item>
/// <item>A tree is kept unless a skipped extension, or a parent above its root, has enough support.</item>
/// </list>
/// <para>
/// Example: take the documents <c>a(b, c)</c>, <c>a(b, c)</c> and <c>a(b, d)</c>, and a minimum support of 2. The label
/// <c>a</c> has two shapes and two child edges, to <c>b</c> and to <c>c</c>. Both shapes have <c>b</c>, so it is never
/// skipped. Taking <c>c</c> leaves one shape and gives <c>a(b, c)</c> with support 2. Skipping it gives <c>a(b)</c>
/// with support 3. The lone <c>b</c> and <c>c</c> are dropped, because they gain the parent <c>a</c> without losing
/// support.
/// </para>
/// Results are passed on during the search, so a search with too many results still gives some before it is stopped.
/// </summary>
internal sealed class ForestMiner
{
    private const int MaxClosedSubtrees = 500;

    private readonly ChildEdgeTable _table;
    private readonly SubtreeSearch _search;
    private readonly MiningRequest _request;
    private readonly SortingSink _output;

    private ForestMiner(
        ShapeIndex index, MiningRequest request, SortingSink output, int maxClosedSubtrees, RunContext context)
    {
        (_request, _output) = (request, output);
        _table = new ChildEdgeTable(index, request, context.Cancellation);
        _search = new SubtreeSearch(_table, ClosedOnly, context.Cancellation);
        ClosedSubtreeLists.Make(_table, _search, maxClosedSubtrees);
        if (!ClosedOnly && request.MinimumEdges > 0)
        {
            _table.BoundSizes();
        }
    }

    // A path can only be extended at its ends, so most skipped extensions say nothing about it. Paths are few, so they
    // are all enumerated and then tested.
    private bool ClosedOnly => _request.Keep != KeepRule.All && _request.Shape != StructureShape.Path;

    public static void Mine(
        ShapeSet shapes, MiningRequest request, IStructureSink sink, RunContext context,
        int maxClosedSubtrees = MaxClosedSubtrees)
    {
        var output = SortingSink.InBatches(sink);
        var index = ShapeIndex.Of(shapes);
        try
        {
            // A tree with the maximum number of edges cannot be extended, so it is kept even if it is not closed. A
            // second search finds those trees, if the first one reached the limit.
            int limit = request.MaximumEdges;
            if (request.Keep == KeepRule.All || request.Shape == StructureShape.Path)
            {
                Run(request);
            }
            else if (limit == 0 || Run(request with { MaximumEdges = limit - 1 }))
            {
                Run(request with { Keep = KeepRule.All, MinimumEdges = limit });
            }
        }
        finally
        {
            output.Flush();
        }

        bool Run(MiningRequest part) => new ForestMiner(index, part, output, maxClosedSubtrees, context).Search();
    }

    // Returns whether the limit on edges cut off a frequent tree.
    private bool Search()
    {
        foreach (int label in Enumerable.Reverse(_table.Labels))
        {
            _search.Start(label, ClosedOnly ? ParentExtensions(label) : null, isListing: false);
            while (_search.Step(out PartialTree? whole))
            {
                if (whole is not null && whole.EdgeCount >= _request.MinimumEdges)
                {
                    Consider(whole);
                }

                _output.NoteWork();
            }
        }

        return _search.HasMetSizeLimit;
    }

    private void Consider(PartialTree whole)
    {
        Tally tally = _table.Index.Support.TallyOf(_request.Measure, whole.Label, whole.Shapes);
        long neededSupport = _request.Keep == KeepRule.Closed ? tally.Support : _request.MinimumSupport;
        if (Structure.ScoreOf(tally.Support, whole.EdgeCount + 1, whole.EdgeCount) < _output.ScoreBar
            || (ClosedOnly && HasLargerAt(neededSupport, whole)))
        {
            return;
        }

        StructureGraph structure = ChildList.ToStructure(_table.Index.Shapes.Alphabet, whole.Label, whole.Children);
        if (ClosedOnly || _request.Keep == KeepRule.All || !HasLongerPathAt(neededSupport, structure))
        {
            _output.Add(structure, tally);
        }
    }

    private bool HasLargerAt(long support, PartialTree whole)
    {
        // The search has shown that each skipped extension lacks one of the tree's shapes. If every shape adds support
        // of its own, none of those extensions can have the same support, and they need no test.
        bool isProven =
            _request.Keep == KeepRule.Closed && _table.Index.Support.IsAdditive(_request.Measure, whole.Label);
        for (var skipped = isProven ? null : whole.Skipped; skipped is not null; skipped = skipped.Next)
        {
            if (_table.Reaches(whole.Label, Bits.Intersection(whole.Shapes, skipped.Shapes), support))
            {
                return true;
            }
        }

        return _table.To(whole.Label)
            .Any(edge => _table.Reaches(edge.Link.ParentLabel, edge.Link.Up(whole.Shapes), support));
    }

    private bool HasLongerPathAt(long support, StructureGraph path) => LongerPaths(path).Where(_request.Allows)
        .Any(longer => ShapeMatcher.Count(_table.Index.Shapes, longer, _request.Measure)?.Support >= support);

    // Lists the paths that have one more edge: a child at either end, or a parent above the root.
    private IEnumerable<StructureGraph> LongerPaths(StructureGraph path)
    {
        int[] degrees = path.Degrees();
        foreach (int end in Enumerable.Range(0, path.VertexCount).Where(vertex => degrees[vertex] <= 1))
        {
            foreach (ShapeLink link in _table.From(path.Labels[end]).Select(edge => edge.Link))
            {
                yield return path.WithVertex(end, Arc.KindOf(link.EdgeLabel, isIncoming: false), link.ChildLabel);
            }
        }

        foreach (ShapeLink link in _table.To(path.Labels[0]).Select(edge => edge.Link))
        {
            yield return path.WithVertex(0, Arc.KindOf(link.EdgeLabel, isIncoming: true), link.ParentLabel);
        }
    }

    // Treats each possible parent of the root as a skipped extension, whose set is the shapes that gain this parent
    // without losing support. Otherwise every closed subtree of an inner label would be found and then dropped.
    private SkippedExtension? ParentExtensions(int label)
    {
        ShapeIndex index = _table.Index;
        Dictionary<ShapeLink, ulong[]> onlyUnder = index.OnlyUnder(label);
        SkippedExtension? skipped = null;
        foreach (ShapeLink link in _table.To(label).Select(edge => edge.Link))
        {
            ulong[] only = onlyUnder[link];
            if (_request.Measure == SupportMeasure.Document
                || _table.Reaches(link.ParentLabel, link.Up(only), index.Support.Of(_request.Measure, label, only)))
            {
                skipped = new(only, skipped);
            }
        }

        return skipped;
    }
}
