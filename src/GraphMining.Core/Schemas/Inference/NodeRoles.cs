using System.Runtime.CompilerServices;
using GraphMining.Formats;
using GraphMining.Graphs;

namespace GraphMining.Schemas;

/// <summary>
/// Interprets the reader's events for a schema. Inference and testing share it, so that they always agree.
/// </summary>
internal static class NodeRoles
{
    /// <summary>
    /// Renames an array item that is read as a record to <c>$</c>, the root of any other JSON document.
    /// </summary>
    public static TreeName AsRoot(TreeName name, Vocabulary vocabulary) =>
        name.Kind == NodeKind.Item ? vocabulary.NameOf(NodeKind.Root, FieldName.Root.Local) : name;

    /// <summary>
    /// Whether the node is an item of a member's array, or stands for that array because it is empty. A member that is
    /// the root of a record counts only if its own value is an array.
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

    /// <summary>
    /// Returns the forms of an element or attribute, given those of its text and children. It is empty or null only if
    /// it has neither.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Forms XmlForms(Forms found, bool isNil) =>
        (found & ~Forms.Empty) is not Forms.None and var filled ? filled : isNil ? Forms.Null : Forms.Empty;
}
