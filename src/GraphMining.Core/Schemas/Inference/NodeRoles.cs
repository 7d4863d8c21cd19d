using System.Runtime.CompilerServices;
using GraphMining.Formats;
using GraphMining.Graphs;

namespace GraphMining.Schemas;

/// <summary>What the reader's events mean to a schema, the same when one is inferred and when one is tested.</summary>
internal static class NodeRoles
{
    /// <summary>An item that is a record is a document like any other, with the root <c>$</c>.</summary>
    public static TreeName AsRoot(TreeName name, Vocabulary vocabulary) =>
        name.Kind == NodeKind.Item ? vocabulary.NameOf(NodeKind.Root, FieldName.Root.Local) : name;

    /// <summary>
    /// Whether the node stands for an item of a member's array, or for that array if it is empty. A record stands
    /// for itself, unless it is an array.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsInArray(TreeName name, NodeTraits traits, bool isRoot) =>
        name.Kind == NodeKind.Member
        && (traits & (NodeTraits.EmptyArray | (isRoot ? NodeTraits.Array : NodeTraits.Item))) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool StartsArray(NodeTraits traits) => (traits & (NodeTraits.FirstItem | NodeTraits.EmptyArray)) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Forms ContainerForm(NodeTraits traits) =>
        (traits & NodeTraits.Object) != 0 ? Forms.Object : (traits & NodeTraits.Array) != 0 ? Forms.Array : Forms.None;

    /// <summary>The forms of an element or attribute, from those of its text and children.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Forms XmlForms(Forms found, bool isNil) =>
        (found & ~Forms.Empty) is not Forms.None and var filled ? filled : isNil ? Forms.Null : Forms.Empty;
}
