namespace GraphMining.Graphs;

/// <summary>Escapes and unescapes a key for use as one step of a JSON Pointer (RFC 6901).</summary>
internal static class JsonPointer
{
    public static string Escape(string key) => key.Replace("~", "~0").Replace("/", "~1");

    public static string Unescape(string step) => step.Replace("~1", "/").Replace("~0", "~");
}
