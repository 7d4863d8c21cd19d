using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>Reads any mix of inputs into one graph.</summary>
public static class GraphReader
{
    /// <summary>Reads files and folders with the default options, and throws the first error.</summary>
    public static DataGraph Read(params string[] paths) => Read(paths.Select(path => DataInput.FromPath(path)));

    /// <summary>
    /// Reads the inputs in parallel. Documents, errors and warnings still keep the order of the inputs. A broken input
    /// sends one error to <see cref="RunContext.OnError"/>, and only its complete documents are kept.
    /// </summary>
    public static DataGraph Read(IEnumerable<DataInput> inputs, ReadOptions? options = null, RunContext? context = null)
    {
        context ??= RunContext.Default;
        var sinks = TreeReader.Read(inputs, options ?? ReadOptions.Default, context, () => new ForestSink());
        List<GraphChunk> chunks = [.. sinks.SelectMany(sink => sink.Chunks).OrderBy(chunk => chunk.Input.Index)];

        // Inputs without documents are ignored, so that they cannot affect the graph's direction or origin.
        if (chunks.Exists(chunk => chunk.DocumentCount > 0))
        {
            chunks.RemoveAll(chunk => chunk.DocumentCount == 0);
        }

        return GraphAssembler.Join(WithOneDirection(chunks, options?.IsDirected, context), context);
    }

    /// <summary>
    /// Reports and drops the undirected inputs if others are directed, since a graph cannot be both. The rest of the
    /// input is still read.
    /// </summary>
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
