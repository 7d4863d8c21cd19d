using System.Runtime.InteropServices;
using GraphMining.Graphs;
using GraphMining.Structures;
using GraphMining.Support;

namespace GraphMining.Mining.Growth;

/// <summary>
/// The depth-first search of <see cref="GrowthMiner"/>, with an explicit stack. By the time it leaves a structure, it
/// has visited every possible result that contains that structure. <see cref="ExcludedExtensions"/> relies on this.
/// </summary>
internal sealed class GrowthSearch
{
    private const int BytesPerElement = 64;

    // The table of seen structures cannot hold more than this.
    private const long MaxMemory = 8L << 30;

    private readonly DataGraph _graph;
    private readonly MiningRequest _request;
    private readonly SupportCounter _counter;
    private readonly ExtensionFinder _finder;
    private readonly KeepTest _keepTest;
    private readonly ExcludedExtensions _excluded = new();
    private readonly Closure? _closure;
    private readonly Func<long> _scoreBar;
    private readonly Lazy<ScoreBound> _scores;
    private readonly Stack<GrowthNode> _path = new();
    private SequenceTable _seen = new();
    private long _seenBytes;
    private int _maxCycleEdges;

    public GrowthSearch(DataGraph graph, MiningRequest request, Func<long> scoreBar, RunContext context)
    {
        (_graph, _request) = (graph, request with { MaximumMemory = Math.Min(request.MaximumMemory, MaxMemory) });
        _counter = new SupportCounter(graph, request.Measure, context);
        _finder = new ExtensionFinder(_counter.Matcher, request);
        _keepTest = new KeepTest(graph, request, context);
        _closure = Closure.Applies(request) ? new(_counter.Matcher.Index, request, _finder, _excluded) : null;
        (_scoreBar, _scores) = (scoreBar, new(() => new(_counter.Matcher.Index.LargestComponentByDocument(), request)));
    }

    // What is below the bar counts as rare, except where the threshold decides which structures are kept.
    private long Minimum => Math.Max(
        _request.MinimumSupport, _request.Keep == KeepRule.Maximal ? 0 : _request.Bar.For(edges: 0));

    /// <summary>Whether the last visit skipped a structure that had too many cycle edges.</summary>
    public bool WasCutShort { get; private set; }

    public long Visited { get; private set; }

    /// <summary>
    /// Returns, once each, the possible results that have this label and none of the searched labels. If all structures
    /// are kept, each is returned when it is found. Otherwise it is returned after its extensions have been searched.
    /// </summary>
    public IEnumerable<GrowthNode> Visit(int label, Predicate<int> isSearchedLabel, int maxCycleEdges)
    {
        (_excluded.IsSearchedLabel, _maxCycleEdges, WasCutShort) = (isSearchedLabel, maxCycleEdges, false);
        (_seen, _seenBytes) = (new SequenceTable(), 0);
        for (GrowthNode? found = Root(label); found is not null || _path.Count > 0;)
        {
            if (found is not null)
            {
                Enter(found);
                if (_request.Keep == KeepRule.All)
                {
                    yield return found;
                }
            }

            found = NextChild(_path.Peek());
            if (found is null)
            {
                GrowthNode finished = _path.Pop();
                _excluded.UndoTo(finished.ExclusionMark);
                if (_request.Keep != KeepRule.All)
                {
                    yield return finished;
                }
            }
        }
    }

    public bool Keeps(GrowthNode node) =>
        _request.Keep == KeepRule.All
        || (node.BestExtensionSupport < (_request.Keep == KeepRule.Closed ? node.Support : Minimum)
            && _keepTest.Keeps(node.Candidates, node.Support, node.Searched));

    public Tally TallyOf(GrowthNode node) => new(node.Support, _counter.Documents(node.Candidates, node.Support));

    private void Enter(GrowthNode node)
    {
        Visited++;
        node.ExclusionMark = _excluded.Mark;
        IEnumerable<ExtensionCandidate> extensions = _finder.All(node.Candidates, node.SpareArcs)
            .Where(candidate => _excluded.Of(node.Candidates, candidate.Extension) != Exclusion.Rare);
        node.Order = _closure is null ? null : new ExtensionOrder(node.Candidates, extensions);
        node.Extensions = node.Order?.Extensions ?? [.. extensions];
        node.Searched.AddRange(node.Extensions.Where(candidate => IsExcluded(node, candidate)));

        int[] labels = node.Candidates.Structure.Labels;
        node.Bytes = (_path.Count > 0 ? _path.Peek().Bytes : 0)
            + labels.Sum(label => _graph.Adjacency.VerticesWith(label).Length / 8L)
            + ((long)BytesPerElement * (labels.Length + node.Extensions.Count));
        _path.Push(node);
        CheckMemory();
    }

    private bool IsExcluded(GrowthNode node, ExtensionCandidate candidate) =>
        _excluded.Of(node.Candidates, candidate.Extension) != Exclusion.None;

    private GrowthNode? Root(int label)
    {
        Candidates? lone = _counter.Matcher.Match(StructureGraph.Lone(Alphabet.Of(_graph), label), Minimum);
        long support = lone is null ? 0 : Count(lone);
        return support < Minimum ? null : NodeOf(lone!, support, parent: null);
    }

    // The extension that led to a child is excluded only after the search has returned from that child.
    private GrowthNode? NextChild(GrowthNode node)
    {
        if (node.Position >= 0)
        {
            Finish(node, node.Extensions[node.Position]);
        }

        while (++node.Position < node.Extensions.Count)
        {
            ExtensionCandidate candidate = node.Extensions[node.Position];
            if (IsExcluded(node, candidate))
            {
                continue;
            }

            if (node.Order?.RegionsFinishedAt(node.Position).Any(region => _closure!.IsDeadEnd(node, region)) == true)
            {
                node.BestExtensionSupport = node.Support;
                break;
            }

            GrowthNode? child = Extend(node, ref candidate);
            node.Extensions[node.Position] = candidate;
            if (child is not null)
            {
                return child;
            }

            Finish(node, candidate);
        }

        return null;
    }

    private void Finish(GrowthNode node, ExtensionCandidate candidate)
    {
        bool isRare = candidate.Bound < Minimum;
        _excluded.Add(node.Candidates, candidate.Extension, isRare ? Exclusion.Rare : Exclusion.Searched);
        if (!isRare)
        {
            node.Searched.Add(candidate);
        }
    }

    // Returns the child for an extension, or null if nothing new grows from it. If the extension gets counted, its
    // bound is replaced by its support.
    private GrowthNode? Extend(GrowthNode node, ref ExtensionCandidate candidate)
    {
        // With repeated siblings many extensions give the same structure, and noticing that is cheaper than counting.
        bool checksFirst = _request.MaximumRepeat != 1;
        if (checksFirst && !IsNew(candidate.Extension.ApplyTo(node.Candidates.Structure)))
        {
            return null;
        }

        Candidates? larger = node.Candidates.With(candidate.Extension, Minimum);
        if (larger is not null && _closure?.IsDeadEnd(larger, node.Searched) == true)
        {
            return null;
        }

        candidate = candidate with { Bound = larger is null ? 0 : Count(larger) };
        node.BestExtensionSupport = Math.Max(node.BestExtensionSupport, candidate.Bound);
        if (_closure is not null && candidate.Bound == node.Support)
        {
            node.SameSupport[candidate.Extension] = larger;
        }

        GrowthNode? child = IsWanted(candidate.Bound, node) ? NodeOf(larger!, candidate.Bound, node) : null;
        bool isKnownNew = checksFirst && child?.Candidates == larger;
        return child is not null && (isKnownNew || IsNew(child.Candidates.Structure)) ? child : null;
    }

    private bool IsWanted(long support, GrowthNode parent) =>
        support >= Math.Max(Minimum, _request.Bar.For(parent.Candidates.Structure.EdgeCount + 1))
        && _scoreBar() is var bar && (bar == 0 || _scores.Value.Of(support) >= bar);

    // An ordinary count stops early and leaves candidates unchecked. The test for perfect extensions needs exact
    // images, so with a closure every candidate is checked.
    private long Count(Candidates candidates)
    {
        if (_closure is null)
        {
            return _counter.Support(candidates, Minimum);
        }

        if (!ImageSupport.KeepOnlyImages(candidates, Minimum))
        {
            return 0;
        }

        Domain images = candidates[candidates.Narrowest()];
        return _request.Measure == SupportMeasure.Document
            ? DocumentSupport.CountDocuments(_graph, images)
            : images.Count;
    }

    private GrowthNode? NodeOf(Candidates candidates, long support, GrowthNode? parent)
    {
        List<ExtensionCandidate[]> spareArcs = [];
        for (int vertex = 0; vertex < candidates.Structure.VertexCount; vertex++)
        {
            bool isUnchanged = vertex < parent?.SpareArcs.Count
                && candidates[vertex] == parent.Candidates[vertex]
                && candidates.ArcGroups[vertex] == parent.Candidates.ArcGroups[vertex];
            spareArcs.Add(isUnchanged ? parent!.SpareArcs[vertex] : _finder.SpareArcs(candidates, vertex));
        }

        Candidates? complete = _closure is null ? candidates : _closure.Complete(candidates, spareArcs);
        GrowthNode? node = complete is null ? null : new(complete, support, spareArcs);
        WasCutShort |= node?.CycleEdges > _maxCycleEdges;
        return node?.CycleEdges <= _maxCycleEdges ? node : null;
    }

    // Without repeated siblings, the exclusions ensure that a structure is found once for each vertex that has the root
    // label. If there is only one such vertex, the structure need not be remembered.
    private bool IsNew(StructureGraph structure)
    {
        if (_request.MaximumRepeat == 1 && Array.LastIndexOf(structure.Labels, structure.Labels[0]) == 0)
        {
            return true;
        }

        StructureGraph form = CanonicalForm.Of(structure);
        int[] key = [form.VertexCount, .. form.Labels, .. MemoryMarshal.Cast<Link, int>(form.Links)];
        int known = _seen.Count;
        if (_seen.Intern(key) < known)
        {
            return false;
        }

        // The table's arrays grow by doubling.
        _seenBytes += (2L * sizeof(int) * key.Length) + BytesPerElement;
        CheckMemory();
        return true;
    }

    private void CheckMemory() => _request.CheckMemory(_seenBytes + _path.Peek().Bytes);
}
