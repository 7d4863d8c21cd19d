using System.Collections.Concurrent;

namespace GraphMining.Formats;

/// <summary>
/// Recognizes a QuikGraph graph by the name of its interface, so that testing a piped object does not load QuikGraph.
/// </summary>
internal static class QuikGraphTypes
{
    private static readonly ConcurrentDictionary<Type, Type[]?> ArgumentsByType = new();

    /// <summary>
    /// Returns the types of the graph's vertices and edges, or null if the value is not a QuikGraph graph.
    /// </summary>
    public static Type[]? Of(object value) => ArgumentsByType.GetOrAdd(
        value.GetType(),
        type => type.GetInterfaces()
            .FirstOrDefault(found => found is { Namespace: "QuikGraph", Name: "IEdgeListGraph`2" })
            ?.GetGenericArguments());
}
