using GraphMining.Graphs;
using GraphMining.Learning;
using GraphMining.Mining;
using GraphMining.Structures;

namespace GraphMining.Distribution;

/// <summary>
/// Mines one shard, graph by graph, for the structures that reach its share of the threshold. It gives up if they are
/// too many or if the search runs out of memory. <see cref="FleetMiner"/> then generates the candidates itself.
/// <para>
/// Under <c>Document</c> support it also works out their supports in the whole shard. Each graph is mined whole or in
/// a few <i>slices</i>. A slice that did not propose a structure has it in fewer documents than its share, so each
/// support has an upper bound. A second pass counts only what is missing, and drops a structure as soon as its bound
/// falls below the threshold.
/// </para>
/// </summary>
internal sealed class Proposer(
    MiningRequest request, MiningAlgorithm algorithm, Totals whole, Alphabet alphabet, RunContext context)
{
    public const int MaxProposed = 200_000;

    // About what Gaston holds on each thread.
    private const int SearchBytesPerEdge = 256;

    // With a lower share of the threshold, a slice would propose many structures by chance.
    private const int MinShare = 64;

    private readonly HashSet<string> _warnings = [];
    private readonly Dictionary<StructureGraph, Candidate> _byForm = [];

    // A miner mostly numbers a structure alike in each slice, so this spares most canonical forms.
    private readonly Dictionary<StructureGraph, Candidate> _byNumbering = [];

    // For each slice, the most support that a structure can have there without being proposed.
    private readonly List<long> _unproposed = [];
    private long _allUnproposed;
    private int _recounted;
    private bool _hasGivenUp;

    /// <summary>Whether the graphs must be gone through again, in the same order, for <see cref="Recount"/>.</summary>
    public bool NeedsRecount => KeepsCounts && _byForm.Values.Any(one => one.Slices < _unproposed.Count);

    private bool KeepsCounts => request.Measure == SupportMeasure.Document && !_hasGivenUp;

    /// <summary>
    /// The same request with the threshold scaled down to some of the data. The shares are rounded so that supports
    /// that stay below their share everywhere add up to less than the whole threshold.
    /// </summary>
    public static MiningRequest ShareOf(MiningRequest request, Totals some, Totals whole)
    {
        return request with
        {
            MinimumSupport = (long)((request.MinimumSupport - 1) * SizeOf(some) / Math.Max(1, SizeOf(whole))) + 1,
        };

        decimal SizeOf(Totals data) => request.Measure == SupportMeasure.Document ? data.Documents : data.Edges;
    }

    /// <summary>For each structure, how many of the graph's documents hold it.</summary>
    public static int[] CountDocuments(IReadOnlyList<StructureGraph> structures, DataGraph graph, RunContext context)
    {
        var documents = new int[structures.Count];
        if (structures.Count == 0 || graph.VertexCount == 0)
        {
            return documents;
        }

        new JointMatcher(structures, Alphabet.Of(graph), counts: false, context).Select(graph, (_, occurrences) =>
        {
            lock (documents)
            {
                occurrences.ForEach(occurrence => documents[occurrence.Structure]++);
            }

            return true;
        });
        return documents;
    }

    public void Add(DataGraph graph)
    {
        foreach (DataGraph slice in _hasGivenUp ? [] : SlicesOf(graph).TakeWhile(_ => !_hasGivenUp))
        {
            long share = ShareOf(request, Totals.Of(slice), whole).MinimumSupport;
            _unproposed.Add(share - 1);
            _allUnproposed += share - 1;
            _hasGivenUp = !TrySearch(slice, share) || _byForm.Count > MaxProposed;
            if (_byNumbering.Count > MaxProposed)
            {
                _byNumbering.Clear();
            }
        }
    }

    /// <summary>Counts the structures that a slice did not propose, and that can still be frequent.</summary>
    public void Recount(DataGraph graph)
    {
        // There are more slices than before only if the files have changed, which their totals will show.
        foreach (DataGraph slice in SlicesOf(graph).Take(_unproposed.Count - _recounted))
        {
            int index = _recounted++;
            Candidate[] open = [.. _byForm.Values.Where(one => MayBeFrequent(one) && !one.IsCountedIn(index))];
            int[] supports = CountDocuments([.. open.Select(one => one.Structure)], slice, context);
            for (int i = 0; i < open.Length; i++)
            {
                open[i].Note(index, supports[i] - _unproposed[index]);
            }
        }
    }

    /// <summary>
    /// Returns the patterns, or null if it gave up. In that case the warnings of its searches are dropped too.
    /// </summary>
    public string[]? Finish()
    {
        if (_hasGivenUp)
        {
            return null;
        }

        Array.ForEach([.. _warnings], context.Warn);
        Candidate[] proposed = [.. _byForm.Values.Where(one => !KeepsCounts || MayBeFrequent(one))];
        var patterns = new string[proposed.Length];
        Workers.For(patterns.Length, context, (i, _) => patterns[i] = proposed[i].Structure.ToString());
        return patterns;
    }

    /// <summary>The <c>Document</c> support of each canonical form that has been counted in every slice.</summary>
    public Dictionary<StructureGraph, long> ExactSupports() => _byForm
        .Where(one => KeepsCounts && one.Value.Slices == _unproposed.Count)
        .ToDictionary(one => one.Key, one => _allUnproposed + one.Value.Surplus);

    private bool MayBeFrequent(Candidate candidate) => _allUnproposed + candidate.Surplus >= request.MinimumSupport;

    // A search that has no room for its embeddings is several times slower, so a graph is mined in slices that do have
    // room. Its documents are shuffled, because slices that are alike propose nearly the same structures.
    private IEnumerable<DataGraph> SlicesOf(DataGraph graph)
    {
        long needed = (long)SearchBytesPerEdge * graph.EdgeCount * context.Threads / Math.Max(1, request.MaximumMemory);
        int count = (int)Math.Min(needed + 1, ShareOf(request, Totals.Of(graph), whole).MinimumSupport / MinShare);
        if (count <= 1 || !KeepsCounts || ((IMinedData)graph).Origin != DataOrigin.GraphFile)
        {
            return [graph];
        }

        var random = new Random(0);
        return Enumerable.Range(0, graph.DocumentCount).ToLookup(_ => random.Next(count))
            .Select(documents => DocumentSubset.Of(graph, [.. documents]));
    }

    private bool TrySearch(DataGraph graph, long share)
    {
        var options = new MiningOptions
        {
            MinimumSupport = SupportThreshold.FromCount(share),
            IsUsersThreshold = false,
            SupportMeasure = request.Measure,
            Keep = KeepRule.All,
            MaximumRepeat = request.MaximumRepeat,
            MaximumEdges = request.MaximumEdges,
            Shape = request.Shape,
            Algorithm = algorithm,
            MaximumResult = MaxProposed,
            MaximumMemory = request.MaximumMemory,
        };
        RunContext inner = context with { OnVerbose = null, OnWarning = warning => _warnings.Add(warning) };
        try
        {
            return StructureFinder.Find(graph, options, Note, inner) == SearchOutcome.Complete;
        }
        catch (GraphMiningException error) when (error.Kind == ErrorKind.LimitExceeded)
        {
            return false;
        }
    }

    private void Note(Structure found)
    {
        if (found.Graph.In(alphabet) is not { } structure)
        {
            return;
        }

        if (!_byNumbering.TryGetValue(structure, out Candidate? candidate))
        {
            StructureGraph form = CanonicalForm.Of(structure);
            _byNumbering[structure] = candidate =
                _byForm.TryGetValue(form, out Candidate? known) ? known : _byForm[form] = new(structure);
        }

        candidate.Note(_unproposed.Count - 1, found.Support - _unproposed[^1]);
    }

    private sealed class Candidate(StructureGraph structure)
    {
        private ulong[] _countedIn = new ulong[1];

        /// <summary>Numbered as the miner grew it, so that it shares its first steps with other candidates.</summary>
        public StructureGraph Structure => structure;

        /// <summary>The number of slices in which its support is known.</summary>
        public int Slices { get; private set; }

        /// <summary>By how much those supports exceed, or fall short of, the most that goes unproposed.</summary>
        public long Surplus { get; private set; }

        public bool IsCountedIn(int slice) => slice >> 6 < _countedIn.Length && Bits.Has(_countedIn, slice);

        public void Note(int slice, long surplus)
        {
            GrowingArray.Reach(ref _countedIn, slice >> 6);
            Bits.Add(_countedIn, slice);
            (Slices, Surplus) = (Slices + 1, Surplus + surplus);
        }
    }
}
