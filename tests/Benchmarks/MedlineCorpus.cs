namespace GraphMining.Benchmarks;

/// <summary>A seeded corpus shaped like MEDLINE's citations, with optional and repeated parts.</summary>
internal sealed class MedlineCorpus
{
    /// <summary>The element that <c>-RecordElement</c> names to make each citation a document.</summary>
    public const string Record = "MedlineCitation";

    private static readonly string[] Words =
        ("acute cell clinical dose effect factor gene growth human liver model patient protein rat receptor response "
            + "serum study therapy tissue treatment trial tumour virus Müller naïve").Split(' ');

    private readonly Random _random;
    private readonly TextWriter _writer;
    private readonly Stack<string> _open = new();
    private long _vertices;

    private MedlineCorpus(TextWriter writer, int seed) => (_writer, _random) = (writer, new Random(seed));

    /// <summary>
    /// A folder of files that together hold a little over this many vertices. It is kept for later runs.
    /// </summary>
    public static string Folder(long vertices, int files) => Bench.Corpus($"medline-{vertices}-{files}", folder =>
        Parallel.For(0, files, file =>
        {
            using var writer = new StreamWriter(Path.Combine(folder, $"medline{file:D6}.xml"));
            Write(writer, vertices / files, seed: file);
        }));

    /// <summary>Writes one file: whole citations, at least one, until it has this many vertices.</summary>
    public static void Write(TextWriter writer, long vertices, int seed)
    {
        var corpus = new MedlineCorpus(writer, seed);
        writer.Write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        corpus.Open("MedlineCitationSet");
        do
        {
            corpus.Citation();
        }
        while (corpus._vertices < vertices);
        corpus.Close();
    }

    private void Citation()
    {
        Open(Record, ("Owner", "NLM"), ("Status", Chance(90) ? "MEDLINE" : "In-Process"));
        Leaf("PMID", Number(1, 40_000_000), ("Version", "1"));
        Date("DateCreated");
        Maybe(90, () => Date("DateCompleted"));
        Maybe(40, () => Date("DateRevised"));
        Article();
        Open("MedlineJournalInfo");
        Leaf("Country", Text(1));
        Leaf("MedlineTA", Text(3));
        Maybe(80, () => Leaf("NlmUniqueID", Number(1, 9_999_999)));
        Close();
        Maybe(45, () => List("ChemicalList", 6, Chemical));
        Maybe(85, () => List("MeshHeadingList", 12, MeshHeading));
        Maybe(15, () => List("KeywordList", 6, () => Leaf("Keyword", Text(2), YesOrNo("MajorTopicYN"))));
        Close();
    }

    private void Article()
    {
        Open("Article", ("PubModel", "Print"));
        Journal();
        Leaf("ArticleTitle", Text(9));
        Maybe(95, () => List("Pagination", 1, () => Leaf("MedlinePgn", Number(1, 999))));
        Maybe(60, () => List("Abstract", 2, () => Leaf("AbstractText", Text(40))));
        Maybe(97, () => List("AuthorList", 7, Author));
        Leaf("Language", Chance(85) ? "eng" : "ger");
        Maybe(20, () => List("GrantList", 3, Grant));
        List("PublicationTypeList", 3, () => Leaf("PublicationType", Text(2)));
        Close();
    }

    private void Journal()
    {
        Open("Journal");
        Maybe(92, () => Leaf("ISSN", $"{Number(1000, 9999)}-{Number(1000, 9999)}", ("IssnType", "Print")));
        Open("JournalIssue", ("CitedMedium", "Print"));
        Maybe(96, () => Leaf("Volume", Number(1, 300)));
        Maybe(88, () => Leaf("Issue", Number(1, 12)));
        Date("PubDate", isPartial: true);
        Close();
        Leaf("Title", Text(4));
        Close();
    }

    private void Author()
    {
        Open("Author", YesOrNo("ValidYN"));
        Leaf("LastName", Text(1));
        Maybe(90, () => Leaf("ForeName", Text(1)));
        Leaf("Initials", "AB");
        Maybe(2, () => Leaf("Suffix", "Jr"));
        Maybe(25, () => Leaf("Affiliation", Text(8)));
        Close();
    }

    private void Grant()
    {
        Open("Grant");
        Maybe(85, () => Leaf("GrantID", $"R{Number(10_000, 99_999)}"));
        Leaf("Agency", Text(2));
        Close();
    }

    private void Chemical()
    {
        Open("Chemical");
        Leaf("RegistryNumber", Number(0, 99_999));
        Leaf("NameOfSubstance", Text(2));
        Close();
    }

    private void MeshHeading()
    {
        Open("MeshHeading");
        Leaf("DescriptorName", Text(2), YesOrNo("MajorTopicYN"));
        while (Chance(35))
        {
            Leaf("QualifierName", Text(1), YesOrNo("MajorTopicYN"));
        }

        Close();
    }

    private void Date(string name, bool isPartial = false)
    {
        Open(name);
        Leaf("Year", Number(1965, 2020));
        Maybe(isPartial ? 75 : 100, () => Leaf("Month", Number(1, 12)));
        Maybe(isPartial ? 30 : 100, () => Leaf("Day", Number(1, 28)));
        Close();
    }

    private void List(string name, int most, Action item)
    {
        Open(name);
        for (int left = _random.Next(most); left >= 0; left--)
        {
            item();
        }

        Close();
    }

    private void Maybe(int percent, Action part)
    {
        if (Chance(percent))
        {
            part();
        }
    }

    private void Open(string name, params ReadOnlySpan<(string, string)> attributes)
    {
        StartTag(name, attributes);
        _writer.Write('\n');
        _open.Push(name);
    }

    private void Close() => _writer.Write($"</{_open.Pop()}>\n");

    private void Leaf(string name, string text, params ReadOnlySpan<(string, string)> attributes)
    {
        StartTag(name, attributes);
        _writer.Write($"{text}</{name}>\n");
    }

    private void StartTag(string name, ReadOnlySpan<(string, string)> attributes)
    {
        _vertices += 1 + attributes.Length;
        _writer.Write($"<{name}");
        foreach ((string attribute, string value) in attributes)
        {
            _writer.Write($" {attribute}=\"{value}\"");
        }

        _writer.Write('>');
    }

    private bool Chance(int percent) => _random.Next(100) < percent;

    private (string, string) YesOrNo(string attribute) => (attribute, Chance(70) ? "N" : "Y");

    private string Number(int least, int most) => $"{_random.Next(least, most + 1)}";

    private string Text(int words) => string.Join(' ', _random.GetItems(Words, words));
}
