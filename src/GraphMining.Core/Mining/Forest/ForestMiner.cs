using GraphMining.Graphs;
using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Mining.Forest;

/// <summary>
/// Mines a forest from its subtree shapes, so that the cost follows the variety of the data and not its size.
/// <list type="number">
/// <item>The frequent links become slots (<see cref="SlotTable"/>).</item>
/// <item>Labels with few closed subtrees have them listed once (<see cref="FillingLists"/>).</item>
/// <item>From each label, <see cref="SlotSearch"/> goes from one closed set of shapes to the next.</item>
/// <item>A structure is kept unless a rival, or a parent above its root, matches it in support.</item>
/// </list>
/// Nothing waits for a full list, so a search that explodes still gives results until it is stopped.
/// </summary>
internal sealed class ForestMiner
{
    private const int DefaultMostFillings = 500;

    private readonly SlotTable _table;
    private readonly SlotSearch _search;
    private readonly MiningRequest _request;
    private readonly SortingSink _output;

    private ForestMiner(
        ShapeIndex index, MiningRequest request, SortingSink output, int mostFillings, RunContext context)
    {
        (_request, _output) = (request, output);
        _table = new SlotTable(index, request, context.Cancellation);
        _search = new SlotSearch(_table, Closes, context.Cancellation);
        FillingLists.Make(_table, _search, mostFillings);
        if (!Closes && request.MinimumEdges > 0)
        {
            _table.BoundSizes();
        }
    }

    // Among paths a rival only counts at an end, so paths, which are few, are listed whole and then tested.
    private bool Closes => _request.Keep != KeepRule.All && _request.Shape != StructureShape.Path;

    public static void Mine(
        ShapeSet shapes, MiningRequest request, IStructureSink sink, RunContext context,
        int mostFillings = DefaultMostFillings)
    {
        var output = SortingSink.InBatches(sink);
        var index = ShapeIndex.Of(shapes);
        try
        {
            // At the limit on edges nothing is larger, so there every frequent structure is kept, closed or not.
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

        bool Run(MiningRequest part) => new ForestMiner(index, part, output, mostFillings, context).Search();
    }

    // Returns whether some frequent structure was too large.
    private bool Search()
    {
        foreach (int label in Enumerable.Reverse(_table.Labels))
        {
            _search.Start(label, Closes ? ParentRivals(label) : null, isListing: false);
            while (_search.Step(out Draft? whole))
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

    private void Consider(Draft whole)
    {
        Tally tally = _table.Index.Support.TallyOf(_request.Measure, whole.Label, whole.Shapes);
        long bar = _request.Keep == KeepRule.Closed ? tally.Support : _request.MinimumSupport;
        if (Structure.ScoreOf(tally.Support, whole.EdgeCount + 1, whole.EdgeCount) < _output.ScoreBar
            || (Closes && HasLargerAt(bar, whole)))
        {
            return;
        }

        StructureGraph structure = Branch.ToStructure(_table.Index.Shapes.Alphabet, whole.Label, whole.Children);
        if (Closes || _request.Keep == KeepRule.All || !HasLongerPathAt(bar, structure))
        {
            _output.Add(structure, tally);
        }
    }

    private bool HasLargerAt(long support, Draft whole)
    {
        // The search has shown that each rival lacks some shape. Where that must cost support, it settles closedness.
        bool isSettled =
            _request.Keep == KeepRule.Closed && _table.Index.Support.IsAdditive(_request.Measure, whole.Label);
        for (Rival? rival = isSettled ? null : whole.Rivals; rival is not null; rival = rival.Next)
        {
            if (_table.Reaches(whole.Label, Bits.Intersection(whole.Shapes, rival.Holders), support))
            {
                return true;
            }
        }

        return _table.To(whole.Label)
            .Any(slot => _table.Reaches(slot.Link.ParentLabel, slot.Link.Up(whole.Shapes), support));
    }

    private bool HasLongerPathAt(long support, StructureGraph path) => LongerPaths(path).Where(_request.Allows)
        .Any(longer => ShapeMatcher.Count(_table.Index.Shapes, longer, _request.Measure)?.Support >= support);

    // With a child at an end, or a parent above the root.
    private IEnumerable<StructureGraph> LongerPaths(StructureGraph path)
    {
        int[] degrees = path.Degrees();
        foreach (int end in Enumerable.Range(0, path.VertexCount).Where(vertex => degrees[vertex] <= 1))
        {
            foreach (ShapeLink link in _table.From(path.Labels[end]).Select(slot => slot.Link))
            {
                yield return path.WithVertex(end, Arc.KindOf(link.EdgeLabel, isIncoming: false), link.ChildLabel);
            }
        }

        foreach (ShapeLink link in _table.To(path.Labels[0]).Select(slot => slot.Link))
        {
            yield return path.WithVertex(0, Arc.KindOf(link.EdgeLabel, isIncoming: true), link.ParentLabel);
        }
    }

    // For each kind of parent, the shapes that gain it at no cost in support. Without these, every closed subtree of
    // an inner label would be found and then dropped.
    private Rival? ParentRivals(int label)
    {
        ShapeIndex index = _table.Index;
        Dictionary<ShapeLink, ulong[]> onlyUnder = index.OnlyUnder(label);
        Rival? rivals = null;
        foreach (ShapeLink link in _table.To(label).Select(slot => slot.Link))
        {
            ulong[] only = onlyUnder[link];
            if (_request.Measure == SupportMeasure.Document
                || _table.Reaches(link.ParentLabel, link.Up(only), index.Support.Of(_request.Measure, label, only)))
            {
                rivals = new(only, rivals);
            }
        }

        return rivals;
    }
}
