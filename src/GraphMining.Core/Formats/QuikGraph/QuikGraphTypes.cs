using System.Collections.Concurrent;

namespace GraphMining.Formats;

/// <summary>Knows a QuikGraph graph by name, so that asking of every piped object does not load QuikGraph.</summary>
internal static class QuikGraphTypes
{
    private static readonly ConcurrentDictionary<Type, Type[]?> Known = new();

    /// <summary>The types of the graph's vertices and edges; null if the value is no such graph.</summary>
    public static Type[]? Of(object value) => Known.GetOrAdd(
        value.GetType(),
        type => type.GetInterfaces()
            .FirstOrDefault(found => found is { Namespace: "QuikGraph", Name: "IEdgeListGraph`2" })
            ?.GetGenericArguments());
}
