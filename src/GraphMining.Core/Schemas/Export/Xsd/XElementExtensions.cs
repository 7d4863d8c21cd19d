using System.Xml.Linq;

namespace GraphMining.Schemas;

internal static class XElementExtensions
{
    /// <summary>Adds content, of which nulls are left out, and returns the element.</summary>
    public static XElement With(this XElement element, params object?[] content)
    {
        element.Add(content);
        return element;
    }
}
