using System.Runtime.CompilerServices;
using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>Facts about a node that its name does not show. Schemas and locations need them.</summary>
[Flags]
internal enum NodeTraits
{
    None = 0,

    /// <summary>
    /// The node is an item of a JSON array. It is named <c>[]</c>, or by the key of the member that holds the array.
    /// </summary>
    Item = 1,

    /// <summary>The node is the first item of its array. <see cref="Item"/> is set too.</summary>
    FirstItem = 2,

    /// <summary>The node stands for a member whose value is an empty array.</summary>
    EmptyArray = 4,

    /// <summary>The node is a JSON object, and its members follow as children.</summary>
    Object = 8,

    /// <summary>
    /// The node is an array at the top level or directly inside another array. Its items follow as <c>[]</c> children.
    /// </summary>
    Array = 16,

    /// <summary>The node is an attribute that the file leaves out and the DTD gives a default for.</summary>
    DtdDefault = 32,

    /// <summary>The file marks the node's value as a secret, as CLIXML does for a secure string.</summary>
    Secret = 64,
}

internal static class NodeTraitsExtensions
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static StepKind ToStepKind(this NodeTraits traits) =>
        (traits & NodeTraits.Item) == 0 ? StepKind.Plain
        : (traits & NodeTraits.FirstItem) != 0 ? StepKind.FirstItem : StepKind.NextItem;
}
