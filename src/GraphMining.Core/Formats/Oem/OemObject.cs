namespace GraphMining.Formats;

/// <summary>An object as an OEM text spells it.</summary>
internal sealed class OemObject(int index, string label, OemObject? parent, int line = 0)
{
    /// <summary>Its place among all the text's objects, in the order that they are written.</summary>
    public int Index => index;

    public string Label => label;

    /// <summary>The object in whose braces it is written; null at the top level.</summary>
    public OemObject? Parent => parent;

    public int Line => line;

    /// <summary>The label of the vertex that its atomic value makes, if it makes one.</summary>
    public string? ValueLabel { get; set; }

    /// <summary>Its edges: to the objects nested in it, and to those that it refers to.</summary>
    public List<OemMember> Members { get; } = [];

    /// <summary>
    /// What it brings into its document: nested objects, and the top-level objects that it refers to.
    /// </summary>
    public IEnumerable<OemObject> Contents =>
        Members.Where(member => member.IsNested || member.Target.Parent is null).Select(member => member.Target);
}

internal readonly record struct OemMember(OemObject Target, string EdgeLabel, bool IsNested);
