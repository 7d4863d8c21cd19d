using System.Text.RegularExpressions;
using GraphMining.Schemas;
using static GraphMining.Tests.Schemas.Sample;

namespace GraphMining.Tests.Schemas;

public class StoredSchemaTests
{
    private static readonly string Fixture = FixtureOf(version: 2);

    private static readonly DocumentSchema Source = DocumentSchema.Infer(
        Inputs(
        [
            """
            <!DOCTYPE job [<!ATTLIST job weight CDATA '5'>]>
            <job xmlns='urn:jobs' xmlns:i='http://www.w3.org/2001/XMLSchema-instance' i:type='Nightly'>
              <at i:nil='true'/><at>2024-01-01</at><step><step><step/></step></step>
            </job>
            """,
            """{"users": {"ann": {"tags": ["a|b"]}, "bob": {"tags": []}}, "grid": [[1.5]], "a/b": null}""",
            """{"whole": 1.0, "load": NaN}""",
            "<limit>1E+308</limit>",
        ]),
        new SchemaOptions { IncludeExample = true, MapPath = ["/users"] });

    [Fact]
    public void Version_2_is_written_and_read_as_its_fixture_has_it()
    {
        Assert.Equal(Fixture, Source.Stored());
        Assert.Equal(Fixture, Restore(Fixture).Stored());
        Assert.Equal(Source.Paths(), Restore(Fixture).Paths());
    }

    [Fact]
    public void Version_1_is_read_whole_and_written_back_as_it_was()
    {
        string stored = FixtureOf(version: 1);
        Assert.Equal(stored, Restore(stored).Stored());
        Assert.Equal(Source.Paths().Except(["/whole", "/load", "/limit"]), Restore(stored).Paths());
    }

    [Theory]
    [InlineData("\"documents\": 4,", "\"documents\": 3,", "documents is not the number of roots")]
    [InlineData("\"/job/at\"", "\"/gone/at\"", "fields[3].path does not follow")]
    [InlineData("\"/job/at\"", "\"/job/a t\"", "fields[3] has a name that")]
    [InlineData("\"total\": 2, \"min\": 2", "\"total\": 7, \"min\": 2", "fields[3].occurs has a total")]
    [InlineData("\"recursesTo\": 1", "\"recursesTo\": 2", "recursesTo names no earlier anchor")]
    [InlineData("\"version\": 2", "\"version\": 1", "that version 1 does not know")]
    [InlineData("\"hasDefault\"", "\"hasDefalt\"", "fields[2] has an unknown or repeated member")]
    [InlineData("\"documents\": 1, ", "", "lacks 'documents'")]
    public void A_damaged_file_is_refused_with_the_place(string from, string to, string cause)
    {
        var error = Assert.Throws<GraphMiningException>(() => Restore(Fixture.Replace(from, to)));
        Assert.Equal("DamagedFile", error.ErrorId);
        Assert.Contains(cause, error.Message);
    }

    [Fact]
    public void Whatever_is_edited_the_file_is_refused_or_can_be_used()
    {
        using var folder = new TempFolder();
        string[] tokensMembersAndRows =
            [@"\d+|""[^""]*""", @", ""\w+"": (""[^""]*""|\w+|\{[^{}]*\})", @"\{""path.*,\n"];
        List<Match> pieces = [.. tokensMembersAndRows.SelectMany(pattern => Regex.Matches(Fixture, pattern))];
        var random = new Random(1);
        for (int round = 0; round < 300; round++)
        {
            Match piece = pieces[random.Next(pieces.Count)];
            string other = round % 4 == 0 ? "" : pieces[random.Next(pieces.Count)].Value;
            DocumentSchema? schema = null;
            Exception? error = Record.Exception(
                () => schema = Restore(Fixture.Remove(piece.Index, piece.Length).Insert(piece.Index, other)));
            Assert.True(error is null or GraphMiningException, $"{error}");
            if (schema is not null)
            {
                DocumentSchema.Compare(Source, schema);
                Assert.Equal(8, Restore(DocumentSchema.Merge([Source, schema]).Stored()).DocumentCount);
                SchemaFiles.Plan(schema, folder.PathOf("a.xsd"), SchemaFormat.Xsd, RunContext.Default);
            }
        }
    }

    [Fact]
    public void Markdown_keeps_names_and_values_inside_their_cells()
    {
        using var folder = new TempFolder();
        Source.Save(folder.PathOf("a.md"));
        string[] lines = File.ReadAllLines(folder.PathOf("a.md"));
        Assert.Contains(@"| `/users/*/tags` | array of String | 1 | 1 | `a\|b` |", lines);
        Assert.Contains("| `/job/step/step/step` | Element, as `/job/step/step` | 0 to 1 | 1 |  |", lines);
    }

    [Fact]
    public void A_stored_schema_remembers_white_space_around_a_date() =>
        Assert.True(Restore(SchemaOf("<a> 2026-03-02 </a>").Stored()).Field("/a").Stats.IsPadded);

    [Fact]
    public void An_export_says_which_documents_it_cannot_describe()
    {
        using var folder = new TempFolder();
        var run = new RecordedRun();
        Source.Save(folder.PathOf("a.xsd"), context: run.Context);
        Assert.Equal("Left out 2 JSON documents, which an XSD cannot describe.", Assert.Single(run.Warnings));
        Assert.Equal(
            "FormatMismatch",
            Assert.Throws<GraphMiningException>(() => SchemaOf("<a/>").Save(folder.PathOf("a.schema.json"))).ErrorId);
    }

    private static string FixtureOf(int version) => File.ReadAllText(
        Path.Combine(Checkout.Root, "tests", "Core.Tests", "Schemas", $"schema-version-{version}.json"));
}
