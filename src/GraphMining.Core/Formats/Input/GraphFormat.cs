using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>A format that is read whole into a graph, not streamed as a tree. Threads share one instance.</summary>
internal abstract class GraphFormat
{
    /// <summary>Asked in this order, and before XML and JSON.</summary>
    public static IReadOnlyList<GraphFormat> All { get; } =
        [new GSpanFormat(), new SubdueFormat(), new GraphMLFormat(), new OemFormat()];

    public abstract InputFormat Format { get; }

    /// <summary>In lower case, with the dot. They decide only where no format recognizes the content.</summary>
    public abstract IReadOnlyList<string> Extensions { get; }

    /// <summary>Whether a text that begins so is in this format. Asked of every file, so it must be quick.</summary>
    public abstract bool Recognizes(string head);

    /// <summary>
    /// Throws <see cref="TextInput.Error"/> at a fault, or passes it to <see cref="TextInput.Fail"/> and returns the
    /// whole documents before it. The caller then drops excluded vertices, ignores labels and sets the direction; a
    /// format whose edges are written from a source to a target honours <see cref="ReadOptions.IsDirected"/> itself.
    /// </summary>
    /// <returns>Null if a file that was only guessed to be in this format proves not to be.</returns>
    public abstract DataGraph? Read(TextInput input);
}
