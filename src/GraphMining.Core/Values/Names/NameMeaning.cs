namespace GraphMining.Values;

/// <summary>How strongly a leaf's name suggests that its value identifies the entry that it belongs to.</summary>
internal enum KeyConvention
{
    /// <summary>The name says that this is the entry's content, as <c>value</c> does. It is never a key.</summary>
    Content = -1,
    None,

    /// <summary>A name such as <c>type</c> or <c>path</c>, which often tells entries apart.</summary>
    Plausible,

    /// <summary>A compound that ends like a key, such as <c>artifactId</c> or <c>invariantName</c>.</summary>
    Likely,

    /// <summary>A name that formats use for keys, such as <c>key</c> or <c>name</c>.</summary>
    Conventional,
}

/// <summary>What a label suggests about the value under it, by the naming habits of configuration files.</summary>
internal sealed class NameMeaning
{
    /// <summary>The most preferred name comes first.</summary>
    private static readonly string[] ConventionalKeys = ["key", "name", "Include", "N", "id", "Update", "Remove"];
    private static readonly string[] KeyEndings = ["name", "key", "id", "identifier", "login", "username"];
    private static readonly string[] ContentWords =
        ["value", "values", "val", "v", "data", "content", "text", "default"];
    private static readonly string[] AddressWords = ["url", "uri", "endpoint"];
    private static readonly string[] AuthorizationWords = ["auth", "authorization"];
    private static readonly string[] UserWords = ["user", "username", "login", "account", "email", "host"];

    private static readonly string[] PlausibleKeys =
    [
        "type", "kind", "class", "category", "code", "title", "label", "alias", "path", "file", "url", "uri", "host",
        "port", "protocol", "namespace", "assembly", "package", "ref", "field", "property", "lang", "scope",
    ];

    public NameMeaning(string label)
    {
        ReadOnlySpan<char> name = NameWords.Bare(label);
        ReadOnlySpan<char> lastWord = NameWords.Last(name);
        string bare = name.ToString();
        KeyPreference = Array.FindIndex(ConventionalKeys, key => key.Equals(bare, StringComparison.OrdinalIgnoreCase));
        Convention = KeyPreference >= 0 ? KeyConvention.Conventional
            : lastWord.IsAnyOf(ContentWords) ? KeyConvention.Content
            : lastWord.IsAnyOf(KeyEndings) ? KeyConvention.Likely
            : lastWord.IsAnyOf(PlausibleKeys) ? KeyConvention.Plausible
            : KeyConvention.None;
        // A JSON member such as "@odata.id" is a note on its object, and an XML attribute's name seldom has a dot.
        IsAttribute = label is ['@', ..] && name.IndexOf('.') < 0;
        MarksEntry = label is "@key" or "@Include" or "@Update" or "@Remove" or "@N";
        SaysSecret = SecretNames.SaysSecret(name);
        IsDescriptive = SecretNames.IsDescriptive(lastWord) && !lastWord.IsAnyOf(AddressWords);
        IsAuthorization = lastWord.IsAnyOf(AuthorizationWords);
        IsUser = name.IsAnyOf(UserWords) || lastWord.IsAnyOf(UserWords);
        IsPass = name.Equals("pass".AsSpan(), StringComparison.OrdinalIgnoreCase);
    }

    public KeyConvention Convention { get; }

    /// <summary>Ranks the conventional names among themselves, from 0 for the best. It is -1 for other names.</summary>
    public int KeyPreference { get; }

    public bool IsAttribute { get; }

    /// <summary>
    /// Whether it is an attribute that only the entries of a list have, such as MSBuild's <c>Include</c>.
    /// </summary>
    public bool MarksEntry { get; }

    /// <inheritdoc cref="SecretNames.SaysSecret"/>
    public bool SaysSecret { get; }

    /// <summary>
    /// Whether a leaf of this name inside a secret only describes it. An address there may be the secret.
    /// </summary>
    public bool IsDescriptive { get; }

    /// <summary>
    /// Whether it ends in <c>auth</c> or the like, which names a credential, a scheme or a whole section.
    /// </summary>
    public bool IsAuthorization { get; }

    /// <summary>Whether the name is that of a user, an account or a host.</summary>
    public bool IsUser { get; }

    /// <summary>Whether the name is just <c>pass</c>, which is a password only beside a user.</summary>
    public bool IsPass { get; }
}
