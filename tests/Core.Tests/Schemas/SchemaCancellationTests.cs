using GraphMining.Schemas;
using static GraphMining.Tests.Schemas.Sample;

namespace GraphMining.Tests.Schemas;

public class SchemaCancellationTests
{
    private static readonly RunContext Cancelled = new() { Cancellation = new CancellationToken(canceled: true) };

    private readonly DocumentSchema _schema = SchemaOf("<a><b/></a>", """{"a": 1}""");

    [Fact]
    public void Comparing_testing_and_loading_stop_and_leave_the_schema_usable()
    {
        using var folder = new TempFolder();
        _schema.Save(folder.PathOf("a.json"));
        Assert.ThrowsAny<OperationCanceledException>(() => DocumentSchema.Compare(_schema, _schema, Cancelled));
        Assert.ThrowsAny<OperationCanceledException>(() => _schema.Test([], context: Cancelled));
        Assert.ThrowsAny<OperationCanceledException>(() => DocumentSchema.Load(folder.PathOf("a.json"), Cancelled));
        Assert.Equal(4, _schema.Fields.Count);
    }

    [Theory]
    [InlineData("a.json")]
    [InlineData("a.md")]
    [InlineData("a.xsd")]
    [InlineData("a.schema.json")]
    public void An_export_stops_while_it_writes_and_leaves_no_file(string name)
    {
        using var folder = new TempFolder();
        string path = folder.PathOf(name);
        List<SchemaFile> files = SchemaFiles.Plan(_schema, path, SchemaFiles.FormatOf(path), RunContext.Default);
        Assert.ThrowsAny<OperationCanceledException>(() => SchemaFiles.Write(files, Cancelled));
        Assert.Empty(Directory.GetFiles(Path.GetDirectoryName(path)!));
    }
}
