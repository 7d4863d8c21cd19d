namespace GraphMining.Formats;

/// <summary>JSON or JSON Lines. One parser reads both, since it accepts any number of top-level values.</summary>
internal sealed class JsonFormat(InputFormat id, params string[] extensions) : TreeFormat(id, extensions)
{
    public override bool Recognizes(string head, string extension) =>
        HasExtension(extension) || (Id == InputFormat.Json && JsonStart.IsJson(head));

    public override bool MightBe(string head) => Id == InputFormat.Json && JsonStart.IsJsonAfterBanner(head);

    public override Action<TextInput, TreeFeed> NewParser() => new JsonTreeReader().Read;
}
