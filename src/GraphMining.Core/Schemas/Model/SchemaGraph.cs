namespace GraphMining.Schemas;

/// <summary>
/// A schema as a deterministic automaton over names: contents are its states, slots its transitions, and recursion
/// its cycles. Merging schemas and turning an object into a map are both one step, joining two states and then, by
/// congruence, the states that their equal names lead to. All counts are sums, minima or maxima, and an object that
/// is too wide stays so when it is joined, so the result does not depend on the order of the steps.
/// </summary>
internal sealed class SchemaGraph
{
    /// <summary>An object with more distinct keys than this is a map, whatever they look like.</summary>
    public const int MaxKeys = 1000;

    private readonly Queue<(Content Kept, Content Joined)> _pending = new();

    /// <summary>The content whose slots are the documents' roots.</summary>
    public Content Top { get; } = new();

    /// <summary>Whether no map is to be guessed from its keys. A merge keeps this if any part has it.</summary>
    public bool NoMap { get; set; }

    /// <summary>A field on a walk. Only the first field that leads to a content enters it.</summary>
    public readonly record struct Visit(FieldStats Stats, int Depth, bool EntersContent);

    /// <summary>Every slot once, each before those in its content, in the one order that all output has.</summary>
    public IEnumerable<Visit> Walk()
    {
        var seen = new HashSet<Content>();
        var waiting = new Stack<(FieldStats Stats, int Depth)>();
        Push(Top, 0);
        while (waiting.Count > 0)
        {
            (FieldStats stats, int depth) = waiting.Pop();
            bool entersContent = stats.Content is not null && seen.Add(stats.Content);
            yield return new Visit(stats, depth, entersContent);
            if (entersContent)
            {
                Push(stats.Content!, depth + 1);
            }
        }

        void Push(Content content, int depth)
        {
            List<FieldStats> fields = content.SortedFields();
            fields.Reverse();
            fields.ForEach(stats => waiting.Push((stats, depth)));
        }
    }

    /// <summary>The contents below the top, in the order of <see cref="Walk"/>.</summary>
    public List<Content> Contents() =>
        [.. Walk().Where(visit => visit.EntersContent).Select(visit => visit.Stats.Content!)];

    public SchemaGraph Copy()
    {
        var graph = new SchemaGraph { NoMap = NoMap };
        Dictionary<Content, Content> copies = Reachable([Top]).ToDictionary(content => content, _ => new Content());
        copies[Top] = graph.Top;
        foreach (var pair in copies)
        {
            pair.Value.AddCounts(pair.Key);
            foreach (FieldStats stats in pair.Key.Fields.Values)
            {
                var copy = new FieldStats(stats.Name) { Content = stats.Content is { } inner ? copies[inner] : null };
                copy.Add(stats);
                pair.Value.Fields.Add(stats.Name, copy);
            }
        }

        return graph;
    }

    /// <summary>Takes in another graph, which must not be used afterwards.</summary>
    public void MergeFrom(SchemaGraph other)
    {
        List<Content> wide = [.. Reachable([other.Top]).Where(content => content != other.Top && IsTooWide(content))];
        wide.ForEach(other.Collapse);
        NoMap |= other.NoMap;
        Join(Top, other.Top);
    }

    public void Join(Content kept, Content joined)
    {
        _pending.Enqueue((kept, joined));
        JoinPending();
    }

    /// <summary>Makes all the keys of an object one map entry.</summary>
    public void Collapse(Content content)
    {
        MergeKeysIntoEntry(content.Current);
        JoinPending();
    }

    /// <summary>
    /// Keys that were counted apart and then gathered may share documents, so below them the sums of documents are
    /// too high, by an amount that depends on when they were gathered. <see cref="FieldTree"/> works them out anew.
    /// </summary>
    public void ForgetOverlappingCounts()
    {
        List<FieldStats> entries =
        [
            .. Reachable([Top]).Where(content => content.IsCollapsed)
                .Select(content => content.Find(FieldName.MapEntry)).OfType<FieldStats>(),
        ];
        HashSet<Content> below = Reachable(entries.Select(entry => entry.Content).OfType<Content>());
        foreach (FieldStats stats in entries.Concat(below.SelectMany(content => content.Fields.Values)))
        {
            stats.Documents = 0;
        }
    }

    private static HashSet<Content> Reachable(IEnumerable<Content> starts)
    {
        var seen = new HashSet<Content>(starts);
        var waiting = new Stack<Content>(seen);
        while (waiting.Count > 0)
        {
            foreach (FieldStats stats in waiting.Pop().Fields.Values)
            {
                if (stats.Content is { } content && seen.Add(content))
                {
                    waiting.Push(content);
                }
            }
        }

        return seen;
    }

    private static bool IsTooWide(Content content) =>
        content.Fields.Count > MaxKeys && content.Members.Count() > MaxKeys;

    private static void RecordAbsences(Content content, Content other)
    {
        foreach (FieldStats stats in content.Fields.Values)
        {
            if (stats.Name.IsNamed && !other.Fields.ContainsKey(stats.Name))
            {
                stats.LackingIn = ExampleRule.Pick(stats.LackingIn, other.ParentsOf(stats.Name).Example);
            }
        }
    }

    private void JoinPending()
    {
        while (_pending.Count > 0)
        {
            (Content kept, Content joined) = _pending.Dequeue();
            if (kept.Current != joined.Current)
            {
                JoinOne(kept.Current, joined.Current);
            }
        }
    }

    private void JoinOne(Content kept, Content joined)
    {
        RecordAbsences(kept, joined);
        RecordAbsences(joined, kept);
        kept.AddCounts(joined);
        joined.ForwardTo(kept);
        foreach (FieldStats stats in joined.Fields.Values)
        {
            if (kept.Find(stats.Name) is { } existing)
            {
                JoinFields(existing, stats);
            }
            else
            {
                kept.Fields.Add(stats.Name, stats);
            }
        }

        joined.Fields.Clear();
        if (kept.IsCollapsed || (kept != Top && IsTooWide(kept)))
        {
            MergeKeysIntoEntry(kept);
        }
    }

    private void JoinFields(FieldStats kept, FieldStats joined)
    {
        kept.Add(joined);
        if (joined.Content is { } content)
        {
            _pending.Enqueue((kept.Content ??= content, content));
        }
    }

    private void MergeKeysIntoEntry(Content content)
    {
        content.IsCollapsed = true;
        if (content.Keys.Parents == 0)
        {
            return;
        }

        FieldStats entry = content.Find(FieldName.MapEntry)
            ?? (content.Fields[FieldName.MapEntry] = new(FieldName.MapEntry));
        foreach (FieldStats member in content.Members.ToList())
        {
            JoinFields(entry, member);
            content.Fields.Remove(member.Name);
        }

        entry.Occurs = content.Keys;
        entry.LackingIn = null;
    }
}
