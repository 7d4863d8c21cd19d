using System.Text.RegularExpressions;
using System.Xml;

namespace GraphMining.Formats;

internal static class XmlErrors
{
    private const int LongestCause = 300;

    /// <summary>XmlReader's complaint, with its place in front instead of behind.</summary>
    public static GraphMiningException Describe(XmlException error, TextInput input)
    {
        string cause = Regex.Replace(error.Message, @" Line \d+, position \d+\.$", "");
        cause = cause.Length > LongestCause ? cause[..LongestCause] + "…" : cause;
        return input.Error("MalformedXml", cause, error.LineNumber, error.LinePosition);
    }
}
