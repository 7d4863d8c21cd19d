using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>Reads any mix of inputs into one graph.</summary>
public static class GraphReader
{
    /// <summary>Reads files and folders with the default options, and throws the first error.</summary>
    public static DataGraph Read(params string[] paths) => Read(paths.Select(path => DataInput.FromPath(path)));

    /// <summary>
    /// Files are read in parallel, yet documents, errors and warnings keep the order of the inputs. An input that
    /// breaks is one error to <see cref="RunContext.OnError"/>, and adds only its whole documents.
    /// </summary>
    public static DataGraph Read(IEnumerable<DataInput> inputs, ReadOptions? options = null, RunContext? context = null)
    {
        context ??= RunContext.Default;
        var sinks = TreeReader.Read(inputs, options ?? ReadOptions.Default, context, () => new ForestSink());
        List<GraphChunk> chunks = [.. sinks.SelectMany(sink => sink.Chunks).OrderBy(chunk => chunk.Input.Index)];

        // An input that left no document has no say in the direction, or in what kind of data this is.
        if (chunks.Exists(chunk => chunk.DocumentCount > 0))
        {
            chunks.RemoveAll(chunk => chunk.DocumentCount == 0);
        }

        return GraphAssembler.Join(WithOneDirection(chunks, options?.IsDirected, context), context);
    }

    /// <summary>One undirected file among documents must not cost the whole run, so it alone is refused.</summary>
    private static List<GraphChunk> WithOneDirection(List<GraphChunk> chunks, bool? isDirected, RunContext context)
    {
        if (isDirected is not null || !chunks.Exists(chunk => chunk.IsDirected))
        {
            return chunks;
        }

        foreach (GraphChunk chunk in chunks.Where(chunk => !chunk.IsDirected))
        {
            context.Error(GraphMiningException.At(
                "MixedDirection", ErrorKind.InvalidData, chunk.Input.Place,
                "is undirected, but other input is directed. -Directed or -Undirected reads them together."));
        }

        return chunks.FindAll(chunk => chunk.IsDirected);
    }
}
