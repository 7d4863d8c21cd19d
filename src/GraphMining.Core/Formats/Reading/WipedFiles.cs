namespace GraphMining.Formats;

/// <summary>
/// Recognizes a document that a crash or a full disk has wiped. It has no content to show its format, so its extension
/// must show that it was a document. Passing it over would let a damaged set of files look healthy.
/// </summary>
internal static class WipedFiles
{
    // Files with these extensions are usually XML or JSON. The extensions of the formats themselves are not repeated.
    private static readonly HashSet<string> DocumentExtensions =
    [
        .. ("config manifest csproj vbproj fsproj vcxproj sqlproj wixproj proj props targets nuspec resx settings "
            + "pubxml runsettings ruleset slnx trx xaml axml xsd xsl xslt wsdl svg rss atom rdf opml kml gpx gexf "
            + "xhtml xlf xliff plist mobileconfig pom wxs wxi admx adml ps1xml cdxml clixml psc1 rdl rdlc dtsx edmx "
            + "dbml cscfg csdef appxmanifest nessus jmx policy sitemap json5 geojson topojson jsonld har ipynb "
            + "sarif avsc tfstate webmanifest").Split(' ').Select(name => "." + name),
    ];

    public static bool IsDocumentExtension(string extension) => DocumentExtensions.Contains(extension);

    /// <summary>Whether the text holds nothing but white space and NULs.</summary>
    public static bool IsBlank(string text) => text.All(FieldScanner.IsBlank);

    /// <summary>Makes the error for a text whose head is blank.</summary>
    public static GraphMiningException Error(TextInput input)
    {
        string filler = input.Text.Head.Contains('\0') ? "NUL bytes" : "white space";
        return input.Error("EmptyInput", input.Text.Head.Length == 0 ? "is empty."
            : input.Text.IsHeadWhole ? $"is empty: it holds only {filler}."
            : $"is empty or damaged: its first {Wording.Number(input.Text.Head.Length)} characters are {filler}.");
    }
}
