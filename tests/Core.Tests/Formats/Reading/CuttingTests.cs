using GraphMining.Formats;

namespace GraphMining.Tests.Formats;

public class CuttingTests
{
    [Theory]
    [InlineData("t # 0\nv 0 a\nt # 1\nv 0 b\nt # 2\nv 0 c", 1, "1 1 1")]
    [InlineData("XP\nv 1 a\nv 2 b\nu 1 2 x\nXP\nv 1 a\nv 2 b\nd 1 2 x\nXP\nv 1 c", 2, "2 1")]
    [InlineData("<a id='1'/><a id='2'/><a to='2'/><a/>", 2, "1 2 1")]
    public void A_file_is_cut_between_documents_that_do_not_depend_on_each_other(string text, int reads, string pieces)
    {
        var plan = new CutPlan(pieceSize: 1);
        var options = new ReadOptions { IdAttribute = ["id"], ReferenceAttribute = ["to"] };
        DataInput[] inputs = [DataInput.FromText(text).CutBy(plan)];
        ForestSink? sink = null;
        for (int read = 1; read <= reads; read++)
        {
            plan.HasCutWrongly = false;
            sink = TreeReader.Read(inputs, options, new RecordedRun().Context, () => new ForestSink())[0];
            Assert.Equal(read < reads, plan.HasCutWrongly);
        }

        Assert.Equal(pieces, string.Join(' ', sink!.Chunks.Select(chunk => chunk.DocumentCount)));
    }

    [Fact]
    public void Files_of_one_name_are_still_cut_once_they_are_renamed()
    {
        var plan = new CutPlan(pieceSize: 1);
        List<DataInput> renamed = FolderListing.MakeNamesDistinct(
            [DataInput.FromFile("a/x.gspan").CutBy(plan), DataInput.FromFile("b/x.gspan").CutBy(plan)]);
        Assert.Equal([("a/x.gspan", plan), ("b/x.gspan", plan)], renamed.Select(x => (((FileInput)x).Name, x.Cuts!)));
    }
}
