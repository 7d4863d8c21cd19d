using GraphMining.Graphs;

namespace GraphMining.Schemas;

/// <summary>
/// The counts behind a schema, held as a deterministic automaton over field names. Each <see cref="Content"/> is a
/// state, each <see cref="FieldStats"/> is a transition, and a recursive structure is a cycle.
///
/// Merging two schemas and collapsing an object into a map use the same operation: join two states, and then join the
/// states that equal names lead to, until none are left. All counts are sums, minima or maxima, and an object with too
/// many keys still has too many after a join, so the order of the joins does not affect the result.
/// </summary>
internal sealed class SchemaGraph
{
    private readonly Queue<(Content Kept, Content Joined)> _pending = new();

    /// <summary>The start state, whose fields are the roots of the documents.</summary>
    public Content Top { get; } = new();

    /// <summary>
    /// Whether the guessing of maps is turned off. A merged graph has this set if any of its inputs does.
    /// </summary>
    public bool NoMap { get; set; }

    /// <summary>
    /// Whether the counts are as in version 1 of the stored format, which tells fewer numbers from strings and keeps no
    /// members beside too many keys. A merged graph has this set if any of its inputs does.
    /// </summary>
    public bool IsVersion1 { get; set; }

    /// <summary>
    /// The token of the one operation that owns this graph. A graph that is shared cannot be cancelled.
    /// </summary>
    public CancellationToken Cancellation { get; set; }

    /// <summary>A field on a walk. Only the first field that leads to a content enters it.</summary>
    public readonly record struct Visit(FieldStats Stats, int Depth, bool EntersContent);

    /// <summary>
    /// Visits every field once, depth first, with siblings sorted. All output lists fields in this order.
    /// </summary>
    public IEnumerable<Visit> Walk(CancellationToken cancellation)
    {
        var seen = new HashSet<Content>();
        var waiting = new Stack<(FieldStats Stats, int Depth)>();
        Push(Top, 0);
        while (waiting.Count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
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
        [.. Walk(Cancellation).Where(visit => visit.EntersContent).Select(visit => visit.Stats.Content!)];

    /// <summary>The contents that a recursive field leads back to, in the order of <see cref="Walk"/>.</summary>
    public IEnumerable<Content> RecursionTargets(CancellationToken cancellation) => Walk(cancellation)
        .Where(visit => !visit.EntersContent).Select(visit => visit.Stats.Content).OfType<Content>().Distinct();

    public SchemaGraph Copy(CancellationToken cancellation)
    {
        var graph = new SchemaGraph { NoMap = NoMap, IsVersion1 = IsVersion1, Cancellation = cancellation };
        var copies = graph.Reachable([Top]).ToDictionary(content => content, _ => new Content());
        copies[Top] = graph.Top;
        foreach (var pair in copies)
        {
            cancellation.ThrowIfCancellationRequested();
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

    /// <summary>
    /// Merges another graph into this one. The other graph's objects are reused, so it must not be used afterwards.
    /// </summary>
    public void MergeFrom(SchemaGraph other)
    {
        List<Content> wide = [.. Reachable([other.Top]).Where(content => content != other.Top && IsTooWide(content))];
        foreach (Content content in wide)
        {
            other.LimitKeys(content.Current);
            other.JoinPending();
        }

        NoMap |= other.NoMap;
        if (IsVersion1 != other.IsVersion1)
        {
            (IsVersion1 ? other : this).ConvertToVersion1();
        }

        Join(Top, other.Top);
    }

    /// <summary>Joins two contents into one, and then the contents of their fields that have equal names.</summary>
    public void Join(Content kept, Content joined)
    {
        _pending.Enqueue((kept, joined));
        JoinPending();
    }

    /// <summary>Merges all the keys of an object into one map entry.</summary>
    public void Collapse(Content content)
    {
        MergeAllKeysIntoEntry(content.Current);
        JoinPending();
    }

    /// <summary>Merges some keys of an object into its map entry. The others stay members beside it.</summary>
    public void Collapse(Content content, List<FieldStats> members, bool takesAnyKey)
    {
        MapGuess.Extend(content, members, takesAnyKey);
        MergeIntoEntry(content, members);
        JoinPending();
    }

    /// <summary>
    /// Clears the document counts in and below collapsed maps. Two keys that were counted separately may occur in the
    /// same document, so the sum of their counts can be too high, by an amount that depends on when the map was
    /// collapsed. <see cref="FieldTree"/> derives these counts again.
    /// </summary>
    public void ForgetOverlappingCounts()
    {
        List<FieldStats> entries =
        [
            .. Reachable([Top]).Where(content => content.IsCollapsed || content.HasMergedSomeKeys)
                .Select(content => content.Find(FieldName.MapEntry)).OfType<FieldStats>(),
        ];
        HashSet<Content> below = Reachable(entries.Select(entry => entry.Content).OfType<Content>());
        foreach (FieldStats stats in entries.Concat(below.SelectMany(content => content.Fields.Values)))
        {
            stats.Documents = 0;
        }
    }

    private HashSet<Content> Reachable(IEnumerable<Content> starts)
    {
        var seen = new HashSet<Content>(starts);
        var waiting = new Stack<Content>(seen);
        while (waiting.Count > 0)
        {
            Cancellation.ThrowIfCancellationRequested();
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
        content.Fields.Count > MapRules.MaxKeys && content.Members.Count() > MapRules.MaxKeys;

    /// <summary>
    /// If only the first content has a field, then every parent that the other content counted lacks it.
    /// </summary>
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

    private void ConvertToVersion1()
    {
        IsVersion1 = true;
        Reachable([Top]).Where(content => content.HasNumberedMap).ToList().ForEach(Collapse);
        foreach (FieldStats stats in Reachable([Top]).SelectMany(content => content.Fields.Values))
        {
            foreach (FormSet forms in (FormSet[])[stats.Values, stats.Items])
            {
                forms.Replace(Forms.WholeDecimal, Forms.Decimal);
                forms.Replace(Forms.StringsInVersion1, Forms.String);
            }
        }
    }

    private void JoinPending()
    {
        while (_pending.Count > 0)
        {
            Cancellation.ThrowIfCancellationRequested();
            (Content kept, Content joined) = _pending.Dequeue();
            if (kept.Current != joined.Current)
            {
                JoinOne(kept.Current, joined.Current);
            }
        }
    }

    private void JoinOne(Content kept, Content joined)
    {
        kept.Pinned = joined.Pinned = null;
        List<FieldStats>? entries = (kept.Guess ?? joined.Guess) is null ? null : MapGuess.Join(kept, joined);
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
        if (entries is not null)
        {
            MergeIntoEntry(kept, entries);
        }

        if (kept != Top)
        {
            LimitKeys(kept);
        }
    }

    /// <summary>If there are too many keys, merges the numbered ones, and if that is not enough, all of them.</summary>
    private void LimitKeys(Content content)
    {
        if (!IsVersion1 && !content.IsCollapsed && (content.HasNumberedMap || IsTooWide(content)))
        {
            content.HasNumberedMap = true;
            content.Guess?.HasOtherKeys = true;
            MergeIntoEntry(content, [.. content.Members.Where(stats => DataKeys.FitsNumberedMap(stats.Name.Local))]);
        }

        if (content.IsCollapsed || IsTooWide(content))
        {
            MergeAllKeysIntoEntry(content);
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

    private void MergeAllKeysIntoEntry(Content content)
    {
        (content.IsCollapsed, content.HasNumberedMap, content.Guess) = (true, false, null);
        MergeIntoEntry(content, [.. content.Members]);
    }

    private void MergeIntoEntry(Content content, List<FieldStats> members)
    {
        if (content.Keys.Parents == 0)
        {
            return;
        }

        FieldStats entry = content.Find(FieldName.MapEntry)
            ?? (content.Fields[FieldName.MapEntry] = new(FieldName.MapEntry));
        foreach (FieldStats member in members)
        {
            JoinFields(entry, member);
            content.Fields.Remove(member.Name);
        }

        entry.Occurs = content.Keys;
        entry.LackingIn = null;
    }
}
