using System.Text.RegularExpressions;
using System.Xml;

namespace GraphMining.Formats;

/// <summary>What <c>Export-Clixml</c> writes. Each object is a document, and maps as its JSON would.</summary>
internal sealed class ClixmlFormat() : TreeFormat(InputFormat.Clixml)
{
    private const string RootAfterProlog = @"\A\s*(#< CLIXML\s*)?(?><\?.*?\?>\s*|<!--[\s\S]*?-->\s*)*"
        + @"<(\w+:)?Objs\s[^>]*http://schemas\.microsoft\.com/powershell/2004/04";

    public override bool Recognizes(string head, string extension) =>
        head.Contains("Objs") && Regex.IsMatch(head, RootAfterProlog);

    public override Action<TextInput, TreeFeed> NewParser() => Read;

    private static void Read(TextInput input, TreeFeed feed)
    {
        using var repaired = new RepairedXml(input, new DtdCache());
        using XmlReader xml = repaired.Open(new NameTable(), keepsWhitespace: true);
        var parser = new ClixmlParser(input, xml, feed);
        XmlFaults.Locating(input, xml, parser.Parse);
    }
}
