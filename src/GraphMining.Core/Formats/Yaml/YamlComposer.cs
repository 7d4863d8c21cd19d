using System.Runtime.CompilerServices;

namespace GraphMining.Formats;

/// <summary>
/// Turns the nodes of YAML into those of JSON, by resolving aliases, merge keys and tags. Most nodes go straight to the
/// mapper, so a file need not fit in memory. A node is composed, which means held in memory, only if it has an anchor,
/// is merged, or has the tag of a CloudFormation function.
/// </summary>
internal sealed class YamlComposer(ComposedMapper mapper, YamlText text)
{
    private readonly ExpansionBudget _budget = new("merge keys and aliases");

    /// <summary>The latest node of each anchor. It is null while that node is still open.</summary>
    private readonly Dictionary<string, ComposedValue?> _anchors = [];

    /// <summary>The keys of all open mappings, outermost first.</summary>
    private readonly List<string> _keys = [];

    /// <summary>The open collections, after one that stands for the sequence of documents.</summary>
    private Collection[] _open = new Collection[8];
    private int _depth;

    public void BeginDocument() => _anchors.Clear();

    [MethodImpl(Jit.Hot)]
    public void Scalar(string content, bool isPlain, string? tag, string? anchor, int line)
    {
        ref Collection parent = ref _open[_depth];
        if (!parent.AwaitsKey)
        {
            if (anchor is null && tag is null && parent is { Composed: null, IsAtMerge: false })
            {
                // This is the usual scalar. Its type is worked out only if its value is wanted.
                SendKey(ref parent);
                mapper.EndScalar(mapper.BeginScalar(line) ? YamlScalars.Resolve(content, isPlain, tag) : null);
            }
            else
            {
                Complete(YamlScalars.Resolve(content, isPlain, tag), CloudFormationTags.KeyOf(tag), anchor, line);
            }

            return;
        }

        // A key is taken as it is written, since the keys of JSON have no types.
        (parent.Key, parent.KeyLine, parent.IsAtMerge) = (content, line, YamlScalars.IsMergeKey(content, isPlain, tag));
        if (anchor is not null)
        {
            _anchors[anchor] = YamlScalars.Resolve(content, isPlain, tag);
        }
    }

    public void Alias(string anchor, int line)
    {
        if (!_anchors.TryGetValue(anchor, out ComposedValue? value) || value is null)
        {
            // An unknown alias is not quoted, since it may be a password that begins with a star.
            throw Error(_anchors.ContainsKey(anchor)
                ? $"the alias {Excerpt.Of("*" + anchor)} lies inside the node that it names, which would never end."
                : "this alias names no anchor before it in its document. If it is text, put it in quotes.");
        }

        _budget.Repeat(value, text.Length);
        ref Collection parent = ref _open[_depth];
        if (parent.AwaitsKey)
        {
            (parent.Key, parent.KeyLine) = (value.Text ?? throw CollectionAsKey(), line);
        }
        else
        {
            Add(value, line);
        }
    }

    [MethodImpl(Jit.Hot)]
    public void Open(bool isMapping, string? tag, string? anchor, int line)
    {
        ref Collection parent = ref _open[_depth];
        if (parent.AwaitsKey || _depth == ReadLimits.Nesting)
        {
            throw parent.AwaitsKey ? CollectionAsKey() : ReadLimits.TooDeep();
        }

        string? function = CloudFormationTags.KeyOf(tag);
        bool isComposed = anchor is not null || function is not null || parent.Composed is not null || parent.IsAtMerge;
        if (!isComposed)
        {
            SendKey(ref parent);
            mapper.Open(!isMapping, line);
        }
        else if (anchor is not null)
        {
            _anchors[anchor] = null;
        }

        GrowingArray.Reach(ref _open, ++_depth);
        _open[_depth] = new Collection
        {
            IsMapping = isMapping,
            Composed = isComposed ? ComposedValue.Collection(!isMapping) : null,
            Anchor = anchor,
            Function = function,
            Line = line,
            FirstKey = _keys.Count,
        };
    }

    [MethodImpl(Jit.Hot)]
    public void Close()
    {
        ref Collection closed = ref _open[_depth];
        if (closed.Merged is { } sources)
        {
            AddMergedMembers(ref closed, sources);
        }

        _keys.RemoveRange(closed.FirstKey, _keys.Count - closed.FirstKey);
        _depth--;
        if (closed.Composed is null)
        {
            mapper.Close();
            return;
        }

        // A node inside this one may have taken over its anchor.
        string? anchor = closed.Anchor is { } own && _anchors[own] is null ? own : null;
        Complete(closed.Composed, closed.Function, anchor, closed.Line);
    }

    private static GraphMiningException Error(string cause) => new("BadYaml", ErrorKind.InvalidData, cause);

    private static GraphMiningException CollectionAsKey() =>
        Error("a key is itself a mapping or a sequence. Only text can be a key.");

    [MethodImpl(Jit.Hot)]
    private void Complete(ComposedValue value, string? function, string? anchor, int line)
    {
        value = function is null ? value : CloudFormationTags.LongForm(function, line, value);
        if (anchor is not null)
        {
            _anchors[anchor] = value;
        }

        // A merge copies the members, so merges that nest in each other repeat them as aliases do.
        Add(_open[_depth].IsAtMerge ? _budget.Repeat(value, text.Length) : value, line);
    }

    /// <summary>Adds a whole value to the innermost open collection.</summary>
    [MethodImpl(Jit.Hot)]
    private void Add(ComposedValue value, int line)
    {
        ref Collection parent = ref _open[_depth];
        if (parent.IsAtMerge)
        {
            NoteMerge(ref parent, value);
        }
        else if (parent.Composed is { } composed)
        {
            composed.Add(TakeKey(ref parent), parent.IsMapping ? parent.KeyLine : line, value);
        }
        else
        {
            SendKey(ref parent);
            mapper.Send(value, line);
        }
    }

    private static void NoteMerge(ref Collection mapping, ComposedValue value)
    {
        List<ComposedValue> sources = value.IsArray ? value.Entries!.ConvertAll(item => item.Value) : [value];
        (mapping.Merged ??= []).AddRange(sources.TrueForAll(source => source.IsObject)
            ? sources
            : throw Error("the merge key << needs a mapping, or a sequence of mappings."));
        (mapping.Key, mapping.IsAtMerge) = (null, false);
    }

    /// <summary>A mapping's own keys win over merged ones, and those of an earlier source over a later one.</summary>
    private void AddMergedMembers(ref Collection mapping, List<ComposedValue> sources)
    {
        var taken = new HashSet<string>(_keys.GetRange(mapping.FirstKey, _keys.Count - mapping.FirstKey));
        foreach (ComposedEntry member in sources.SelectMany(source => source.Entries!))
        {
            if (taken.Add(member.Key!))
            {
                (mapping.Key, mapping.KeyLine) = (member.Key, member.Line);
                Add(member.Value, member.Line);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SendKey(ref Collection parent)
    {
        if (TakeKey(ref parent) is { } key)
        {
            mapper.Key(key, parent.KeyLine);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private string? TakeKey(ref Collection parent)
    {
        (string? key, parent.Key) = (parent.Key, null);
        if (key is not null)
        {
            _keys.Add(key);
        }

        return key;
    }

    /// <summary>An open mapping or sequence.</summary>
    private struct Collection
    {
        public bool IsMapping;

        /// <summary>Where its content is gathered, or null if that goes straight to the mapper.</summary>
        public ComposedValue? Composed;
        public string? Anchor;
        public string? Function;
        public int Line;
        public int FirstKey;

        /// <summary>The key whose value comes next.</summary>
        public string? Key;
        public int KeyLine;
        public bool IsAtMerge;

        /// <summary>The mappings that its merge keys name. Their members are added when it closes.</summary>
        public List<ComposedValue>? Merged;

        public readonly bool AwaitsKey => IsMapping && Key is null;
    }
}
