using System.IO.Compression;
using System.Text;
using GraphMining.Formats;
using GraphMining.Learning;
using GraphMining.Summaries;
using GraphMining.Values;
using static GraphMining.Tests.Values.ValueSamples;

namespace GraphMining.Tests.Learning;

/// <summary>A group, read as input, yields its own documents under their own names.</summary>
public sealed class DocumentGroupTests : IDisposable
{
    private const string Log =
        "<log><a n='1'/><old><b n='0'/></old><b n='2'/><x><a n='3'/></x><b n='4'/><a n='5'/></log>";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("log.jsonl", "{\"a\": 1}\n{\"b\": 2}\n{\"a\": 3}\n{\"b\": 4}\n{\"a\": 5}\n")]
    [InlineData("roots.xml", "<a n='1'/><b n='2'/><a n='3'/><b n='4'/><a n='5'/>")]
    [InlineData("stream.yaml", "a: 1\n---\nb: 2\n---\na: 3\n---\nb: 4\n---\na: 5\n")]
    public void The_records_of_a_file(string name, string text) =>
        AssertYieldTheirDocuments([DataInput.FromFile(_folder.Write(name, text))], new());

    [Fact]
    public void Records_that_options_chose_need_those_options_no_more() => AssertYieldTheirDocuments(
        [DataInput.FromFile(_folder.Write("log.xml", Log))],
        new() { Reading = new() { RecordElement = ["a", "b"], ExcludeLabel = ["old"] } });

    [Fact]
    public void The_entries_of_an_archive_and_files_of_one_name()
    {
        _folder.Write("one/web.xml", "<a n='1'/>");
        _folder.Write("two/web.xml", "<b n='2'/>");
        using (ZipArchive zip = ZipFile.Open(_folder.PathOf("more.zip"), ZipArchiveMode.Create))
        {
            foreach ((string name, string text) in new[] { ("3.xml", "<a n='3'/>"), ("4.xml", "<b n='4'/><a n='5'/>") })
            {
                using Stream entry = zip.CreateEntry(name).Open();
                entry.Write(Encoding.UTF8.GetBytes(text));
            }
        }

        AssertYieldTheirDocuments([DataInput.FromFolder(_folder.Path, recurse: true)], new());
    }

    [Fact]
    public void A_group_of_a_group()
    {
        var first = DocumentKinds.Find(Texts("<z/><a><s/><b/></a><a><s/></a><z/><a><s/></a>"));

        var second = DocumentKinds.Find(DocumentGroup.InputsOf([first[0]]), new() { Similarity = 1 });

        Assert.Equal(["text 1#3", "text 1#5"], Rows(DocumentGroup.InputsOf([second[0]])).Select(row => row.Document));
    }

    [Fact]
    public void Whole_files_can_be_cut_into_records_later_but_records_cannot()
    {
        var run = new RecordedRun();
        var records = new ReadOptions { RecordElement = ["b"] };
        var files = DocumentKinds.Find(Texts(Log));
        var chosen = DocumentKinds.Find(Texts(Log), options: new() { Reading = new() { RecordElement = ["x"] } });

        Assert.Equal(3, GraphReader.Read(DocumentGroup.InputsOf(files), records).DocumentCount);
        Assert.Equal(1, GraphReader.Read(DocumentGroup.InputsOf(chosen), records, run.Context).DocumentCount);
        Assert.Contains(run.Warnings, warning => warning.Contains("holds records already"));
    }

    private static void AssertYieldTheirDocuments(DataInput[] inputs, ValueOptions options)
    {
        List<DocumentValue> all = Rows(inputs, options);
        var kinds = DocumentKinds.Find(inputs, options: options);

        Assert.Equal([3, 2], kinds.Select(kind => kind.Count));
        Assert.Equal(all.Select(Describe), Rows(DocumentGroup.InputsOf(kinds)).Select(Describe));
        foreach (DocumentGroup kind in kinds)
        {
            DataInput[] own = [.. DocumentGroup.InputsOf([kind])];
            Assert.Equal(
                all.Where(row => kind.Documents.Contains(row.Document)).Select(Describe), Rows(own).Select(Describe));
            Assert.Equal(kind.Documents, GraphReader.Read(own).Documents.Select(document => document.Name));
            Assert.Equal(kind.Count, GraphSummary.Read(own).DocumentCount);
        }

        static string Describe(DocumentValue row) => $"{row.Document} {row.Location} {row.Line} {row.Value}";
    }
}
