using System.Xml;

namespace GraphMining.Formats;

/// <summary>
/// Resolves namespace prefixes without ever failing. A prefix that the text does not declare is looked up in the DTD.
/// If it is not there either, it gets a made-up namespace and a warning.
/// </summary>
internal sealed class LenientNamespaces(XmlNameTable names, TextInput input, Func<Dtd> dtd) : XmlNamespaceManager(names)
{
    /// <summary>The namespace of an undeclared prefix is this text followed by the prefix.</summary>
    private const string UndeclaredScheme = "undeclared:";

    public override string LookupNamespace(string prefix)
    {
        string? declared = base.LookupNamespace(prefix);
        if (declared is { Length: > 0 })
        {
            return declared;
        }

        if (dtd().Namespaces.TryGetValue(prefix, out string? supplied))
        {
            return NameTable!.Add(supplied);
        }

        if (declared is null)
        {
            input.WarnOnce("prefixes", $"the namespace prefix '{prefix}' is not declared; it was read all the same.");
        }

        return declared ?? NameTable!.Add(UndeclaredScheme + prefix);
    }
}
