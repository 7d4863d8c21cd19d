using GraphMining.Formats;

namespace GraphMining.Tests.Formats;

public class EdgeListTests
{
    private const string Named = "a b c d: 0-x->1 0-y->2";
    private const string Numbered = "_ _ _: 0-_->1 0-_->2";

    [Theory]
    [InlineData("a,b,x\na,c d,y", Named)]
    [InlineData("tail,head,label\na,b,x\na,c d,y", Named)]
    [InlineData("head,relation,tail\na,x,b\na,y,c d", Named)]
    [InlineData("Source,Target,Label\r\n\"a\",\"b\",\"x\"\r\n\r\n,,\r\na, \"c d\" ,y\r\n", Named)]
    [InlineData("sep=;\nOur links;;\n;;\nlabel;to;from\nx;b;a\nlabel;to;from\ny;c d;a\n", Named)]
    [InlineData("Our links\nsrc\tdst\ttype\ra\tb\tx\r# note\ra\tc d\ty\r\u001A", Named)]
    [InlineData("  a   b x\na \"c d\"   y\n", Named)]
    [InlineData("# Directed graph, \"big\n# FromNodeId\tToNodeId\n10\t2\n10\t3\n", Numbered)]
    [InlineData("id_1,id_2\n10,2\n10,3", Numbered)]
    [InlineData("% sparse\n10\t2\n10 3", Numbered)]
    [InlineData("# Undirected graph: x.txt\n1 2\n2 1\n", "_ _: 0-_-1")]
    [InlineData("Source,Target,Type\n1,2,Undirected", "_ _: 0-_-1")]
    [InlineData("1;2;0,5\n1;3;1,5", "_ _ _: 0-0,5->1 0-1,5->2")]
    [InlineData("source,source_label,target,target_label\n1,web,2,db\n1,,3,db", "web db db: 0-_->1 0-_->2")]
    [InlineData("1.0 2.0\n1.000000000000000000e+00 3E+1", Numbered)]
    [InlineData("#a,#b\n#b,c", "#a #b c: 0-_->1 1-_->2")]
    [InlineData("#source,target\n10,2\n10,3", Numbered)]
    [InlineData("a,#b\n#b,c", "a #b c: 0-_->1 1-_->2")]
    public void Each_way_of_saving_gives_the_graph(string text, string graph) =>
        Assert.Equal(graph, GraphText.Describe(Read(text).Saying().Graph));

    [Theory]
    [InlineData("client,server\na,b\nb,c", "If it is a header")]
    [InlineData("source,target,weight,time\n1,2,3,4", "not read: 'weight', 'time'.")]
    [InlineData("source,target,port\n1,2,80", "labelled by the column 'port'")]
    [InlineData("1\t2\n1.000\t3", "'1.000' on line 2 is no plain number")]
    [InlineData("#N/A,2\n1,3\n1,4\n#N/A,4", "'#N/A' on line 1 is no plain number")]
    [InlineData("1 2 3 4", "not read: 4.")]
    public void What_is_doubtful_or_left_out_is_warned_of(string text, string warning) => Read(text).Saying(warning);

    [Theory]
    [InlineData("# c\n\n1,2\n\n# d\n3\n", 6, "column 2 is empty")]
    [InlineData("1,2,\"x\ny\"\n,3\n", 3, "column 1 is empty")]
    [InlineData("1,2\n1,\"3\n4,5\n", 2, "quote")]
    [InlineData("1,2,x\n1,3,\"y\n4,5,z\n", 2, "quote")]
    [InlineData("from,to,to_label\n1,2,a\n3,2,b", 3, "'2' is labelled 'b', but 'a' above")]
    [InlineData("source,target\n", 0, "holds no graph")]
    public void A_fault_is_a_located_error(string text, int line, string cause) =>
        Assert.Equal(0, GraphText.AssertFault(text, line, cause, InputFormat.EdgeList).DocumentCount);

    [Fact]
    public void An_option_names_the_column_of_labels()
    {
        var options = new ReadOptions { Format = InputFormat.EdgeList, EdgeLabel = "port" };
        Reading read = Reading.ReadText("from,to,label,port\n1,2,x,80", options).Saying("not read: 'label'");
        Assert.Equal("_ _: 0-80->1", GraphText.Describe(read.Graph));
        Assert.Equal("NoSuchColumn", Assert.Single(Reading.ReadText("1,2,80", options).Errors).ErrorId);
    }

    [Fact]
    public void A_table_is_not_read_unasked() =>
        Assert.Equal("UnknownFormat", Assert.Single(Reading.ReadText("source,target\n1,2").Errors).ErrorId);

    private static Reading Read(string text) => Reading.ReadText(text, new() { Format = InputFormat.EdgeList });
}
