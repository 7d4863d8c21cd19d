using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>
/// A format that text can be in. To add one, derive from <see cref="TreeFormat"/> or <see cref="GraphFormat"/> and list
/// it in <see cref="FormatDetector"/>. All threads share one instance, so it must hold no state.
/// </summary>
/// <param name="id">The value of <see cref="ReadOptions.Format"/> that asks for it.</param>
/// <param name="extensions">Its file extensions, in lower case and with the dot.</param>
internal abstract class TextFormat(InputFormat id, string[] extensions)
{
    public InputFormat Id => id;

    public bool HasExtension(string extension) => Array.IndexOf(extensions, extension) >= 0;

    /// <summary>Whether a text with this start is in the format. It is asked of every file, so keep it quick.</summary>
    public abstract bool Recognizes(string head, string extension);

    /// <summary>Whether the file's name puts it in the format, before any format is asked about its content.</summary>
    public virtual bool IsChosenByName(InputOrigin origin, string head) => false;

    /// <summary>Whether the file is one of a set, and is read when another file of that set is.</summary>
    public virtual bool IsReadWithAnother(InputOrigin origin) => false;

    /// <summary>A weaker test, for a text that no format recognizes and whose extension is unknown.</summary>
    public virtual bool MightBe(string head) => false;
}

/// <summary>A format of nested nodes, such as XML, which is streamed as events and need not fit in memory.</summary>
internal abstract class TreeFormat(InputFormat id, params string[] extensions) : TextFormat(id, extensions)
{
    /// <summary>Makes a parser for one worker. It may keep buffers and caches from one input to the next.</summary>
    public abstract Action<TextInput, TreeFeed> NewParser();
}

/// <summary>A format of vertices and edges, such as gSpan text, which is read into a graph.</summary>
internal abstract class GraphFormat(InputFormat id, params string[] extensions) : TextFormat(id, extensions)
{
    /// <summary>
    /// Reads the text. At a fault it either throws <see cref="TextInput.Error"/>, or passes the error to
    /// <see cref="TextInput.Fail"/> and returns the whole documents before it. The caller applies the options that drop
    /// vertices or labels. The format applies <see cref="ReadOptions.IsDirected"/>, since only it knows which end of
    /// an edge was written first.
    /// </summary>
    /// <returns>Null if the format was only a guess, and the text turns out to be something else.</returns>
    public abstract DataGraph? Read(TextInput input);
}
