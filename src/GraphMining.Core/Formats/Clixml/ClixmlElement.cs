namespace GraphMining.Formats;

/// <summary>An open element of CLIXML that holds others, with what has been read of it.</summary>
/// <param name="Tag">The element's own name, such as <c>Obj</c> or <c>LST</c>.</param>
/// <param name="Name">The property that it is the value of, if any.</param>
/// <param name="Id">The number by which references name it, if any.</param>
/// <param name="Line">The line that it starts on.</param>
internal sealed record ClixmlElement(string Tag, string? Name, string? Id, int Line)
{
    public bool IsList => Tag is "LST" or "IE" or "QUE" or "STK";

    /// <summary>Its properties, items or entries.</summary>
    public List<ComposedEntry> Entries { get; } = [];

    /// <summary>The scalar, list or dictionary that an object wraps.</summary>
    public ComposedValue? Content { get; set; }

    /// <summary>What the object's <c>ToString</c> gave.</summary>
    public string? Text { get; set; }

    public bool IsEnum { get; set; }

    /// <summary>Whether the object's type has properties, besides any that PowerShell added.</summary>
    public bool HasOwnProperties { get; set; }

    public ComposedValue ToValue()
    {
        if (Text is not null && (IsEnum || (Content is null && Entries.Count == 0)))
        {
            return ComposedValue.Scalar(Text);
        }

        // PowerShell adds notes such as PSPath to strings and lists. They are no part of the data.
        if (Content is not null && !HasOwnProperties)
        {
            return Content;
        }

        // A hashtable's order differs from one process to the next.
        IEnumerable<ComposedEntry> entries =
            Tag == "DCT" ? Entries.OrderBy(entry => entry.Key, StringComparer.Ordinal) : Entries;
        var value = ComposedValue.Collection(IsList);
        foreach (ComposedEntry entry in entries)
        {
            value.Add(entry.Key, entry.Line, entry.Value);
        }

        return Content is null ? value : value.Add("value", Line, Content);
    }
}
