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
    public const int MostKeys = 1000;

    private readonly Queue<(Content Kept, Content Joined)> _pending = new();

    /// <summary>The content whose slots are the documents' roots.</summary>
    public Content Top { get; } = new();

    /// <summary>Whether no map is to be guessed from its keys. A merge keeps this if any part has it.</summary>
    public bool NoMap { get; set; }

    /// <summary>A slot on a walk. It <paramref name="Opens"/> its content if it is the first to lead there.</summary>
    public readonly record struct Visit(Slot Slot, int Depth, bool Opens);

    /// <summary>Every slot once, each before those in its content, in the one order that all output has.</summary>
    public IEnumerable<Visit> Walk()
    {
        var seen = new HashSet<Content>();
        var waiting = new Stack<(Slot Slot, int Depth)>();
        Push(Top, 0);
        while (waiting.Count > 0)
        {
            (Slot slot, int depth) = waiting.Pop();
            bool opens = slot.Content is not null && seen.Add(slot.Content);
            yield return new Visit(slot, depth, opens);
            if (opens)
            {
                Push(slot.Content!, depth + 1);
            }
        }

        void Push(Content content, int depth)
        {
            List<Slot> slots = content.SortedSlots();
            slots.Reverse();
            slots.ForEach(slot => waiting.Push((slot, depth)));
        }
    }

    /// <summary>The contents below the top, in the order of <see cref="Walk"/>.</summary>
    public List<Content> Contents() => [.. Walk().Where(visit => visit.Opens).Select(visit => visit.Slot.Content!)];

    public SchemaGraph Copy()
    {
        var graph = new SchemaGraph { NoMap = NoMap };
        Dictionary<Content, Content> copies = Reachable([Top]).ToDictionary(content => content, _ => new Content());
        copies[Top] = graph.Top;
        foreach (var pair in copies)
        {
            pair.Value.AddCounts(pair.Key);
            foreach (Slot slot in pair.Key.Slots.Values)
            {
                var copy = new Slot(slot.Name) { Content = slot.Content is { } content ? copies[content] : null };
                copy.Add(slot);
                pair.Value.Slots.Add(slot.Name, copy);
            }
        }

        return graph;
    }

    /// <summary>Takes in another graph, which must not be used afterwards.</summary>
    public void Absorb(SchemaGraph other)
    {
        List<Content> wide = [.. Reachable([other.Top]).Where(content => content != other.Top && IsTooWide(content))];
        wide.ForEach(other.Collapse);
        NoMap |= other.NoMap;
        Join(Top, other.Top);
    }

    public void Join(Content kept, Content joined)
    {
        _pending.Enqueue((kept, joined));
        Settle();
    }

    /// <summary>Makes all the keys of an object one map entry.</summary>
    public void Collapse(Content content)
    {
        GatherKeys(content.Current);
        Settle();
    }

    /// <summary>
    /// Keys that were counted apart and then gathered may share documents, so below them the sums of documents are
    /// too high, by an amount that depends on when they were gathered. <see cref="FieldTree"/> works them out anew.
    /// </summary>
    public void ForgetOverlappingCounts()
    {
        List<Slot> entries =
        [
            .. Reachable([Top]).Where(content => content.IsCollapsed)
                .Select(content => content.Find(FieldName.MapEntry)).OfType<Slot>(),
        ];
        HashSet<Content> below = Reachable(entries.Select(entry => entry.Content).OfType<Content>());
        foreach (Slot slot in entries.Concat(below.SelectMany(content => content.Slots.Values)))
        {
            slot.Documents = 0;
        }
    }

    private static HashSet<Content> Reachable(IEnumerable<Content> starts)
    {
        var seen = new HashSet<Content>(starts);
        var waiting = new Stack<Content>(seen);
        while (waiting.Count > 0)
        {
            foreach (Slot slot in waiting.Pop().Slots.Values)
            {
                if (slot.Content is { } content && seen.Add(content))
                {
                    waiting.Push(content);
                }
            }
        }

        return seen;
    }

    private static bool IsTooWide(Content content) =>
        content.Slots.Count > MostKeys && content.Members.Count() > MostKeys;

    private static void NoteAbsences(Content content, Content other)
    {
        foreach (Slot slot in content.Slots.Values)
        {
            if (slot.Name.IsProper && !other.Slots.ContainsKey(slot.Name))
            {
                slot.LackingIn = Witness.First(slot.LackingIn, other.ParentsOf(slot.Name).Example);
            }
        }
    }

    private void Settle()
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
        NoteAbsences(kept, joined);
        NoteAbsences(joined, kept);
        kept.AddCounts(joined);
        joined.ForwardTo(kept);
        foreach (Slot slot in joined.Slots.Values)
        {
            if (kept.Find(slot.Name) is { } twin)
            {
                JoinSlots(twin, slot);
            }
            else
            {
                kept.Slots.Add(slot.Name, slot);
            }
        }

        joined.Slots.Clear();
        if (kept.IsCollapsed || (kept != Top && IsTooWide(kept)))
        {
            GatherKeys(kept);
        }
    }

    private void JoinSlots(Slot kept, Slot joined)
    {
        kept.Add(joined);
        if (joined.Content is { } content)
        {
            _pending.Enqueue((kept.Content ??= content, content));
        }
    }

    private void GatherKeys(Content content)
    {
        content.IsCollapsed = true;
        if (content.Keys.Parents == 0)
        {
            return;
        }

        Slot entry = content.Find(FieldName.MapEntry) ?? (content.Slots[FieldName.MapEntry] = new(FieldName.MapEntry));
        foreach (Slot member in content.Members.ToList())
        {
            JoinSlots(entry, member);
            content.Slots.Remove(member.Name);
        }

        entry.Occurs = content.Keys;
        entry.LackingIn = null;
    }
}
