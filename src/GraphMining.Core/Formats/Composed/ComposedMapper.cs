using System.Runtime.CompilerServices;
using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>Sends keys and composed values to the feed, as the nodes that their JSON would give.</summary>
internal sealed class ComposedMapper(TextInput input, TreeFeed feed) : JsonNodeMapper(feed)
{
    private readonly Stack<(List<ComposedEntry> Entries, int Next)> _unfinished = new();

    // This is quicker than asking the vocabulary, whose keys have three parts.
    private readonly Dictionary<string, TreeName> _names = [];

    [MethodImpl(Jit.Hot)]
    public void Key(string key, int line)
    {
        if (!_names.TryGetValue(key, out TreeName? name))
        {
            _names.Add(key, name = Vocabulary.NameOf(NodeKind.Member, key));
        }

        SetKey(name, line);
    }

    /// <summary>Sends a whole value: a root, an item, or the member whose key was just sent.</summary>
    [MethodImpl(Jit.Hot)]
    public void Send(ComposedValue value, int line)
    {
        Begin(value, line);
        while (_unfinished.Count > 0)
        {
            input.Cancellation.ThrowIfCancellationRequested();
            (List<ComposedEntry> entries, int next) = _unfinished.Pop();
            if (next == entries.Count)
            {
                Close();
                continue;
            }

            _unfinished.Push((entries, next + 1));
            ComposedEntry entry = entries[next];
            if (entry.Key is not null)
            {
                Key(entry.Key, entry.Line);
            }

            Begin(entry.Value, entry.Line);
        }
    }

    [MethodImpl(Jit.Hot)]
    private void Begin(ComposedValue value, int line)
    {
        if (value.Entries is { } entries)
        {
            Open(value.IsArray, line);
            _unfinished.Push((entries, 0));
            return;
        }

        if (EnterScalar(line, value.Traits))
        {
            Feed.Value(value.Text.AsSpan(), value.Kind);
        }

        Feed.Leave();
    }
}
