using System.Xml;

namespace GraphMining.Formats;

/// <summary>
/// Looks to the DTD for a prefix that the text does not declare, and failing that reads on without it.
/// </summary>
internal sealed class LenientNamespaces(XmlNameTable names, TextInput input, Func<Dtd> dtd) : XmlNamespaceManager(names)
{
    /// <summary>What an undeclared prefix stands for, before its own name.</summary>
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
