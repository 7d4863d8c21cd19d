using System.Runtime.CompilerServices;
using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>What else is known of a node when it is entered.</summary>
[Flags]
internal enum NodeTraits
{
    None = 0,

    /// <summary>An item of a JSON array: a <c>[]</c> node, or one of the nodes that an array member gives.</summary>
    Item = 1,

    /// <summary>With <see cref="Item"/>: the first of its array.</summary>
    FirstItem = 2,

    /// <summary>The one node that a member gives whose array is empty.</summary>
    EmptyArray = 4,

    /// <summary>Its value is a JSON object, whose members follow.</summary>
    Object = 8,

    /// <summary>
    /// Its value is a top-level or directly nested array, whose <c>[]</c> items follow, if it has any.
    /// </summary>
    Array = 16,

    /// <summary>An attribute that the file leaves out and its DTD supplies.</summary>
    DtdDefault = 32,
}

internal static class NodeTraitsExtensions
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static StepKind ToStepKind(this NodeTraits traits) =>
        (traits & NodeTraits.Item) == 0 ? StepKind.Plain
        : (traits & NodeTraits.FirstItem) != 0 ? StepKind.FirstItem : StepKind.NextItem;
}
