namespace GraphMining.Tests.Schemas;

public class MarkdownTests
{
    [Fact]
    public void The_table_has_a_row_for_each_field()
    {
        using var folder = new TempFolder();
        Sample.SchemaOf("<a n='1'><b>x</b><b>y</b></a>", "<a><b>z</b></a>").Save(folder.PathOf("a.md"));

        Assert.Equal(
            [
                "# Schema of 2 documents",
                "",
                "| Path | Type | Occurs in each parent | Documents |",
                "| --- | --- | --- | ---: |",
                "| `/a` | Element | 1 | 2 |",
                "| `/a/@n` | Integer | 0 to 1 | 1 |",
                "| `/a/b` | String | 1 to 2 | 2 |",
            ],
            File.ReadAllLines(folder.PathOf("a.md")));
    }
}
