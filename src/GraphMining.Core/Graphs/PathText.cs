using System.Text.RegularExpressions;

namespace GraphMining.Graphs;

/// <summary>Writes the pieces of a path such as <c>/appSettings/add[@key='Timeout']/@value</c>.</summary>
internal static class PathText
{
    private const string ItemLabel = "[]";
    private const string EmptyLabel = "~\"\"";

    /// <summary>
    /// A label as a step of a path. As in a JSON Pointer, <c>~0</c> stands for <c>~</c> and <c>~1</c> for <c>/</c>.
    /// Besides, <c>~2</c> stands for <c>[</c>, and <c>~""</c> for the empty name.
    /// </summary>
    public static string Escape(string label) => label switch
    {
        "" => EmptyLabel,
        ItemLabel => label,
        _ => JsonPointer.Escape(label).Replace("[", "~2"),
    };

    public static string Unescape(string step) =>
        step == EmptyLabel ? "" : JsonPointer.Unescape(step.Replace("~2", "["));

    /// <summary>
    /// One part of a key. The value is quoted as in XPath 2.0, where a quote is doubled to escape it.
    /// </summary>
    public static string Predicate(string leaf, string value) => value.Contains('\'') && !value.Contains('"')
        ? $"[{leaf}=\"{value}\"]"
        : $"[{leaf}='{value.Replace("'", "''")}']";

    /// <summary>Paths are written with single quotes where the value allows it, but people type either kind.</summary>
    public static string PreferSingleQuotes(string path) =>
        path.Contains('"') ? Regex.Replace(path, "=\"([^\"']*)\"]", "='$1']") : path;
}
