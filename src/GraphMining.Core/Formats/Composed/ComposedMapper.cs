using System.Runtime.CompilerServices;

namespace GraphMining.Formats;

/// <summary>Sends keys and composed values to the feed, as the nodes that their JSON would give.</summary>
internal sealed class ComposedMapper(TextInput input, TreeFeed feed, MemberNames names) : JsonNodeMapper(feed)
{
    private readonly Stack<(List<ComposedEntry> Entries, int Next)> _unfinished = new();

    public void Key(string key, int line) => SetKey(names.Of(key, Vocabulary), line);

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

    /// <summary>Ends the node that <c>BeginScalar</c> opened. The value is null if it is not wanted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void EndScalar(ComposedValue? value)
    {
        if (value is not null)
        {
            Feed.Value(value.Text.AsSpan(), value.Kind);
        }

        Feed.Leave();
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

        EndScalar(BeginScalar(line, value.Traits) ? value : null);
    }
}
