using System.Runtime.CompilerServices;

namespace GraphMining.Mining.Gaston;

/// <summary>
/// Finds a structure's frequent legs under <c>Document</c> support, where the documents are many and small. It builds
/// the structure's <see cref="EmbeddingTable"/> from its predecessor's, one document at a time, and tries the legs on
/// each block while that is in the cache. Legs have no lists, which saves work in three ways:
/// <list type="bullet">
/// <item>A leg is tried in a document only until one embedding has it.</item>
/// <item>A leg is given up once it has missed too many documents, and the scan ends when no leg is left.</item>
/// <item>Of a document with very many embeddings, only the first are kept. They nearly always have a frequent leg, and
/// <see cref="EmbeddingWalk"/> settles the rest.</item>
/// </list>
/// </summary>
internal sealed unsafe class TableScan(SharedState search, Enumeration enumeration, ListMemory memory)
{
    // A block is cut at its share of a table of this many words, within these bounds.
    private const int WordsPerTable = 1 << 20;
    private const int MinBlockWords = 1 << 11;
    private const int MaxBlockWords = 1 << 15;

    // A block that is not whole is only a sample, so it is kept short.
    private const int SampleWords = 1 << 8;

    // This guess sets the size of pages, and the work that the schedule expects of a leg.
    private const int UsualBlockWords = 4;
    private const int MinPageWords = 1 << 9;

    // Past this much work for one leg, the matcher is the better choice.
    private const long WorkPerArc = 64;
    private const long WorkAlwaysAllowed = 1 << 20;

    private readonly TypedGraph _graph = search.Graph;
    private readonly DocumentMasks _masks = search.Masks!;
    private readonly StructureCode _code = enumeration.Code;
    private readonly int _minimum = (int)Math.Min(int.MaxValue, search.Request.MinimumSupport);
    private readonly LegList _legs = new();
    private readonly List<ulong[]> _pages = [];

    // The blocks that are not whole, each followed by its index in the predecessor's table.
    private readonly IntList _samples = new();
    private ulong[] _rows = [];
    private Block[] _blocks = [];
    private Trial[] _trials = [];
    private int _blockCount;
    private int _trialCount;
    private int _newClosings;
    private int _pageLength;
    private bool _isOutOfPages;

    private EmbeddingWalk Walk => field ??= new(_graph, _code, search.Context.Cancellation);

    /// <summary>
    /// Adds the frequent legs to <c>legs</c>, and gives the node its table if there are any. Returns false if a
    /// document has too many embeddings to tell.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public bool TryFindLegs(SearchNode node, LegList legs)
    {
        BeginTrials(node);
        if (_trialCount > 0)
        {
            fixed (ulong* words = _masks.Words, rows = _rows)
            {
                if (node.Step.IsLoneVertex)
                {
                    ScanLoneVertices(node.Step.Type, words, rows);
                }
                else
                {
                    ScanPredecessor(node, words, rows);
                }
            }
        }

        bool isSettled = _samples.Count == 0 || TrySettleSamples();
        if (isSettled && _trialCount > 0)
        {
            KeepTable(node, legs);
        }
        else
        {
            memory.ReturnPages(_pages);
        }

        return isSettled;
    }

    [MethodImpl(Jit.Hot)]
    private void BeginTrials(SearchNode node)
    {
        _legs.Count = 0;
        enumeration.Inherit(node.Parent!.Legs, _legs);
        int inherited = _legs.Count;
        enumeration.ProposeNewLegs(_legs);
        (int documents, ulong[][]? holders) = ((int)node.Step.Tally.Support, node.Parent.Table?.Holders);
        GrowingArray.Reach(ref _trials, _legs.Count);
        GrowingArray.Reach(ref _blocks, documents);
        GrowingArray.Reach(ref _rows, BlockWords(documents) - 1);
        (node.CountedLegs, _trialCount, _newClosings, _blockCount, _pageLength) = (_legs.Count, 0, 0, 0, 0);
        _isOutOfPages = false;
        _samples.Clear();
        _pages.Clear();
        _pages.Add([]);
        for (int index = 0; index < _legs.Count; index++)
        {
            ref Leg leg = ref _legs.Span[index];
            ulong[]? possible = index < inherited ? holders![leg.Start] : null;
            int most = possible is null ? documents : CountCommon(possible, holders![node.Step.Start]);
            if (most >= _minimum)
            {
                ref Trial trial = ref _trials[_trialCount++];
                (trial.Leg, trial.Edge, trial.Possible) = (index, _masks.EdgeOf(leg.From, leg.To, leg.Type), possible);
                (trial.MissesLeft, trial.IsRefinement) = (most - _minimum, leg.Phase != Phase.None);
                bool isNewClosing = index >= inherited && leg.IsClosing && leg.From > 0;
                trial.NextTo = isNewClosing && leg.To != _code.Parent(leg.From) ? 1UL << leg.To : 0;
                _newClosings += trial.NextTo != 0 ? 1 : 0;
                trial.Holders ??= [];
                GrowingArray.Reach(ref trial.Holders, documents >> 6);
                trial.Holders.AsSpan(0, (documents >> 6) + 1).Clear();
            }
        }
    }

    private static int BlockWords(int documents) =>
        Math.Min(MaxBlockWords, Math.Max(MinBlockWords, WordsPerTable / Math.Max(1, documents)));

    [MethodImpl(Jit.Hot)]
    private static int CountCommon(ulong[] first, ulong[] second)
    {
        int count = 0;
        for (int word = 0; word < first.Length; word++)
        {
            count += Bits.PopCount(first[word] & second[word]);
        }

        return count;
    }

    [MethodImpl(Jit.Hot)]
    private void ScanLoneVertices(int label, ulong* words, ulong* rows)
    {
        int[] roots = _graph.RootsWith(label);
        int documents = _graph.CountDocuments(roots);
        for (int start = 0, end = 0; start < roots.Length && _trialCount > 0; start = end)
        {
            int document = _graph.DocumentOf[roots[start]];
            while (end < roots.Length && _graph.DocumentOf[roots[end]] == document)
            {
                end++;
            }

            (MaskedDocument masks, int first) = (_masks.At(words, document), FirstVertexOf(document));
            int length = _masks.IsSmall(document)
                ? masks.WriteLoneVertices(roots.AsSpan(start, end - start), first, rows)
                : 0;
            AddBlock(masks, document, rows, length, isWhole: length > 0, inPredecessor: 0, documents);
        }
    }

    [MethodImpl(Jit.Hot)]
    private void ScanPredecessor(SearchNode node, ulong* words, ulong* rows)
    {
        (EmbeddingTable table, int documents) = (node.Parent!.Table!, (int)node.Step.Tally.Support);
        MaskedEdge step = _masks.EdgeOf(node.Step.From, node.Step.To, node.Step.Type);
        (int vertices, int room) = (_code.VertexCount - (node.Step.IsClosing ? 0 : 1), BlockWords(documents));
        foreach (int index in Bits.Members(table.Holders[node.Step.Start]))
        {
            ref readonly Block block = ref table.Blocks[index];
            MaskedDocument masks = _masks.At(words, block.Document);
            int length = 0;
            if (block.Length > 0)
            {
                fixed (ulong* source = &table.Pages[block.Page][block.Start])
                {
                    int most = block.IsWhole ? room : SampleWords;
                    length = masks.Extend(step, source, block.Length, vertices, rows, most);
                }
            }

            AddBlock(
                masks, block.Document, rows, length < 0 ? ~length : length, block.IsWhole && length >= 0, index,
                documents);
            if (_trialCount == 0)
            {
                return;
            }
        }
    }

    // Tries the legs on the rows of one document, and keeps the rows if a refinement may need them.
    [MethodImpl(Jit.Hot)]
    private void AddBlock(
        in MaskedDocument masks, int document, ulong* rows, int length, bool isWhole, int inPredecessor, int documents)
    {
        (int index, int vertices, bool isNeeded) = (_blockCount++, _code.VertexCount, false);
        ulong ruledOut = _newClosings > 1 && length > 0
            ? ~masks.NextToLast(rows, length, vertices, _code.Parent(vertices - 1))
            : 0;
        Trial[] trials = _trials;
        for (int i = _trialCount - 1; i >= 0; i--)
        {
            ref Trial trial = ref trials[i];
            if (trial.Possible is { } possible && !Bits.Has(possible, inPredecessor))
            {
                continue;
            }

            if ((trial.NextTo & ruledOut) == 0 && length > 0 && masks.Fits(trial.Edge, rows, length, vertices))
            {
                Bits.Add(trial.Holders, index);
                isNeeded |= trial.IsRefinement;
            }
            else if (isWhole && --trial.MissesLeft < 0)
            {
                GiveUp(i);
            }
        }

        if (!isWhole)
        {
            _samples.Add(index);
            _samples.Add(inPredecessor);
            length = Math.Min(length, SampleWords - (SampleWords % masks.RowLength(vertices)));
        }

        ref Block block = ref _blocks[index];
        (block.Document, block.Page, block.Start, block.Length, block.IsWhole) = (document, 0, 0, 0, isWhole);
        if (isNeeded)
        {
            Store(ref block, rows, length, documents);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Store(ref Block block, ulong* rows, int length, int documents)
    {
        if (_pageLength + length > _pages[^1].Length)
        {
            long usual = Math.Min(MaxBlockWords, Math.Max(MinPageWords, (long)UsualBlockWords * documents));
            if (_isOutOfPages || memory.TryRentPage(Math.Max(length, usual)) is not { } page)
            {
                (block.IsWhole, _isOutOfPages) = (false, true);
                return;
            }

            _pages.Add(page);
            _pageLength = 0;
        }

        new Span<ulong>(rows, length).CopyTo(_pages[^1].AsSpan(_pageLength));
        (block.Page, block.Start, block.Length) = (_pages.Count - 1, _pageLength, length);
        _pageLength += length;
    }

    private void GiveUp(int trial)
    {
        _trialCount--;
        _newClosings -= _trials[trial].NextTo != 0 ? 1 : 0;
        (_trials[trial], _trials[_trialCount]) = (_trials[_trialCount], _trials[trial]);
    }

    [MethodImpl(Jit.Hot)]
    private bool TrySettleSamples()
    {
        for (int i = _trialCount - 1; i >= 0; i--)
        {
            _code.Push(_legs.Span[_trials[i].Leg]);
            Walk.Plan();
            Walk.WorkLeft = WorkAlwaysAllowed + (WorkPerArc * _graph.Arcs.Length);
            SearchSamples(ref _trials[i]);
            _code.Pop();
            if (Walk.WorkLeft < 0)
            {
                return false;
            }

            if (_trials[i].MissesLeft < 0)
            {
                GiveUp(i);
            }
        }

        return true;
    }

    // Searches the documents whose samples lack the leg, which must be part of the current structure.
    [MethodImpl(Jit.Hot)]
    private void SearchSamples(ref Trial trial)
    {
        for (int at = 0; at < _samples.Count && trial.MissesLeft >= 0 && Walk.WorkLeft >= 0; at += 2)
        {
            (int index, int before) = (_samples[at], _samples[at + 1]);
            if (Bits.Has(trial.Holders, index) || (trial.Possible is { } possible && !Bits.Has(possible, before)))
            {
                continue;
            }

            if (Walk.FindsAny(_blocks[index].Document))
            {
                Bits.Add(trial.Holders, index);
            }
            else
            {
                trial.MissesLeft--;
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private void KeepTable(SearchNode node, LegList legs)
    {
        var holders = new ulong[_trialCount][];
        for (int i = 0; i < _trialCount; i++)
        {
            Leg leg = _legs.Span[_trials[i].Leg];
            int documents = _trials[i].MissesLeft + _minimum;
            (leg.Start, leg.Count, leg.Tally) = (i, UsualBlockWords * documents, new(documents, documents));
            holders[i] = _trials[i].Holders.AsSpan(0, (_blockCount + 63) >> 6).ToArray();
            legs.Add(leg);
        }

        node.Table = new(_blocks.AsSpan(0, _blockCount).ToArray(), [.. _pages], holders);
    }

    private int FirstVertexOf(int document) => _graph.Data.Arrays.DocumentStart[document];

    /// <summary>A leg that may still be frequent.</summary>
    private struct Trial
    {
        public MaskedEdge Edge;
        public int Leg;
        public bool IsRefinement;

        /// <summary>For a new closing, its bit in <see cref="MaskedDocument.NextToLast"/>.</summary>
        public ulong NextTo;

        /// <summary>How many more documents may lack the leg before it is infrequent.</summary>
        public int MissesLeft;

        /// <summary>For an inherited leg, the blocks of the predecessor that have it.</summary>
        public ulong[]? Possible;

        /// <summary>The blocks so far that have it.</summary>
        public ulong[] Holders;
    }
}
