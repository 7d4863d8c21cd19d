using System.Text;

namespace GraphMining.Tests.Common;

public class StoredFormatTests
{
    private static readonly StoredFormat Format = new("test-list", 2, "a saved list");

    [Fact]
    public void Writes_the_header_and_a_line_for_each_record() => Assert.Equal(
        "{\n  \"format\": \"test-list\",\n  \"version\": 2,\n  \"rows\": [\n"
        + "    {\"name\": \"é\\\"\", \"sizes\": [1, 2]}\n  ]\n}\n",
        Encoding.UTF8.GetString(Written("é\"")));

    [Fact]
    public void Any_text_comes_back()
    {
        string name = "a\\b\n\0 \U0001F600 / \ud800";
        Assert.Equal([name], Names(Written(name)));
    }

    [Fact]
    public void A_file_that_was_saved_again_with_a_mark_is_read()
    {
        string text = Encoding.UTF8.GetString(Written("é"));
        Assert.All(
            [Encoding.UTF8, Encoding.Unicode],
            encoding => Assert.Equal(["é"], Names([.. encoding.Preamble, .. encoding.GetBytes(text)])));
    }

    [Fact]
    public void A_file_cut_off_anywhere_is_called_so()
    {
        byte[] whole = Written("é");
        Assert.All(
            Enumerable.Range(0, whole.Length - 1),
            length => Assert.Equal("TruncatedFile", Failure(whole[..length]).ErrorId));
    }

    [Theory]
    [InlineData("<a/>", "WrongFormat", "is not a saved list.")]
    [InlineData("""{"format": "test-list", "\ud800 name": 1}""", "DamagedFile", "name is not valid Unicode.")]
    [InlineData(
        """{"format": "test-list", "version": 1, "rows": [{"name": "a", "\udc00": 1}]}""",
        "DamagedFile", "line 1: is damaged: a member's name is not valid Unicode.")]
    [InlineData("[1]", "WrongFormat", "is not a saved list.")]
    [InlineData("""{"format": "other", "version": 1}""", "WrongFormat", "its format is 'other'.")]
    [InlineData("""{"format": "test-list", "version": 3}""", "NewerVersion", "Update GraphMining.")]
    [InlineData("""{"format": "test-list", "version": 1}""", "DamagedFile", "it lacks 'rows'.")]
    [InlineData("""{"format": "test-list", <<<""", "DamagedFile", "column 25: is damaged: this is not valid JSON.")]
    [InlineData(
        """{"format": "test-list", "version": 1, "rows": [{"name": 1}]}""",
        "DamagedFile", "rows[0].name must be a string.")]
    public void A_bad_file_gets_its_own_error(string text, string errorId, string ending)
    {
        GraphMiningException error = Failure(Encoding.UTF8.GetBytes(text));
        Assert.Equal((errorId, "list.json"), (error.ErrorId, error.Path));
        Assert.EndsWith(ending, error.Message);
    }

    private static byte[] Written(string name)
    {
        var stream = new MemoryStream();
        Format.Write(stream, json => json.Name("rows").BeginArray().BeginObject(oneLine: true)
            .Name("name").Value(name).Name("sizes").BeginArray().Value(1).Value(2).End().End().End());
        return stream.ToArray();
    }

    private static List<string> Names(byte[] bytes) => Format.Read(
        new MemoryStream(bytes), "list.json", root => root["rows"].Items().Select(row => row["name"].Text()).ToList());

    private static GraphMiningException Failure(byte[] bytes) =>
        Assert.Throws<GraphMiningException>(() => Names(bytes));
}
