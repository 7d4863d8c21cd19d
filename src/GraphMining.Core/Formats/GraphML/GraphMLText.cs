using System.Text;
using System.Xml;

namespace GraphMining.Formats;

/// <summary>Reads the value of a GraphML attribute.</summary>
internal static class GraphMLText
{
    /// <summary>
    /// Returns the element's own text. For a drawing it returns the first label that has text, or null. It leaves the
    /// reader on the element's end.
    /// </summary>
    public static string? Read(XmlReader xml, bool isDrawing)
    {
        if (!isDrawing)
        {
            return OwnText(xml);
        }

        string? label = null;
        int depth = xml.Depth;
        for (bool isOpen = !xml.IsEmptyElement; isOpen && xml.Read(); isOpen = xml.Depth > depth)
        {
            if (label is null && xml.NodeType == XmlNodeType.Element)
            {
                // The first two are written by the yEd desktop editor, and the others by yEd Live.
                string? text = xml.LocalName switch
                {
                    "NodeLabel" or "EdgeLabel" or "Label.Text" => OwnText(xml).Trim(),
                    "Label" => xml.GetAttribute("Text")?.Trim(),
                    _ => null,
                };
                label = text is "" ? null : text;
            }
        }

        return label;
    }

    private static string OwnText(XmlReader xml)
    {
        bool keepsSpace = xml.GetAttribute("xml:space") == "preserve";
        var text = new StringBuilder();
        int depth = xml.Depth;
        for (bool isOpen = !xml.IsEmptyElement; isOpen && xml.Read(); isOpen = xml.Depth > depth)
        {
            if (xml.Depth == depth + 1 && xml.NodeType != XmlNodeType.ProcessingInstruction)
            {
                ReadLimits.CheckLabel(text.Append(xml.Value).Length);
            }
        }

        return keepsSpace ? text.ToString() : text.ToString().Trim();
    }
}
