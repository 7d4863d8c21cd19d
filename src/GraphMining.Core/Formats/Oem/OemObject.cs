namespace GraphMining.Formats;

/// <summary>One object of an OEM text, with its nesting and its references. Reading and writing both use it.</summary>
internal sealed class OemObject(int index, string label, OemObject? parent, int line = 0)
{
    /// <summary>The object's position among all objects of the text, in the order that they are written.</summary>
    public int Index => index;

    public string Label => label;

    /// <summary>The object that this one is nested in, or null at the top level.</summary>
    public OemObject? Parent => parent;

    public int Line => line;

    /// <summary>The id that the text gives it, without the ampersand.</summary>
    public string? Id { get; set; }

    /// <summary>The atomic value as it is written, if the parser was asked to keep all values.</summary>
    public string? Value { get; set; }

    /// <summary>The label of the vertex for the object's atomic value, or null if the value is not wanted.</summary>
    public string? ValueLabel { get; set; }

    /// <summary>The object's edges, both to the objects nested in it and to those that it refers to.</summary>
    public List<OemMember> Members { get; } = [];

    /// <summary>
    /// The objects that this one brings into its document: those nested in it, and the top-level ones that it refers
    /// to.
    /// </summary>
    public IEnumerable<OemObject> Contents =>
        Members.Where(member => member.IsNested || member.Target.Parent is null).Select(member => member.Target);
}

internal readonly record struct OemMember(OemObject Target, string EdgeLabel, bool IsNested, int Line = 0);
