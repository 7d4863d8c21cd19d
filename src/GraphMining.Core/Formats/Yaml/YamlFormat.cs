namespace GraphMining.Formats;

/// <summary>
/// YAML, which maps as its JSON does. Nearly any text is YAML, so only a file's name can choose it. This class names no
/// type of YamlDotNet, so that the library is loaded only when YAML is read.
/// </summary>
internal sealed class YamlFormat() : TreeFormat(InputFormat.Yaml, ".yaml", ".yml")
{
    // XML and OEM are still found by their content. A merge key, "<<", is the only YAML that begins as they do.
    public override bool IsChosenByName(InputOrigin origin, string head) =>
        HasExtension(origin.Extension) && head.AsSpan().TrimStart() is not ['<', not '<', ..];

    public override bool Recognizes(string head, string extension) => false;

    public override Action<TextInput, TreeFeed> NewParser()
    {
        var names = new MemberNames();
        return (input, feed) => new YamlReader(input, feed, names).Read();
    }
}
