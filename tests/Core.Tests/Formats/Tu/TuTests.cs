using System.Text;
using GraphMining.Graphs;
using static GraphMining.Tests.Formats.Reading;

namespace GraphMining.Tests.Formats;

public class TuTests
{
    private const string Graph = "6 8 | 7 7: 0-2-1 2-1-3";

    private readonly Dictionary<string, string> _files = new()
    {
        ["S_A.txt"] = "3, 4\n1, 2\n2, 1\n4, 3\n",
        ["S_graph_indicator.txt"] = "1\n1\n2\n2\n",
        ["S_graph_labels.txt"] = "1\n-1\n",
        ["S_node_labels.txt"] = "6\n8\n7\n7\n",
        ["S_edge_labels.txt"] = "1\n2\n2\n1\n",
        ["S_node_attributes.txt"] = "0.5\n0.5\n0.5\n0.5\n",
    };

    [Theory]
    [InlineData("")]
    [InlineData("S_A.txt")]
    public void A_folder_or_its_list_of_edges_gives_the_graphs_and_their_classes(string named)
    {
        DataGraph graph = Read(named).Saying().Graph;
        Assert.Equal(Graph, GraphText.Describe(graph));
        Assert.Equal(["1", "-1"], graph.Documents.Select(document => document.Class));
    }

    [Theory]
    [InlineData("S/")]
    [InlineData("S\\")]
    public void A_zip_file_made_on_Windows_gives_the_same(string folder)
    {
        byte[] zip = Zip([.. _files.Select(file => (folder + file.Key, Encoding.Unicode.GetBytes(
            "\uFEFF" + file.Value.Replace(", ", ";").Replace("\n", "\r\n") + "\r\n")))]);
        Assert.Equal(Graph, GraphText.Describe(ReadFile("S.zip", zip).Saying().Graph));
    }

    [Fact]
    public void Files_that_NumPy_or_a_spreadsheet_saved_give_the_same()
    {
        _files["S_A.txt"] = "3.0,4.0,\n,,\n\"1, 2\"\n2\t1\n4.000000000000000000e+00 3.000000000000000000e+00";
        _files["S_node_labels.txt"] = "6.0\n8.0\n7.0\n7.0\n";
        Assert.Equal(Graph, GraphText.Describe(Read().Saying().Graph));
    }

    [Fact]
    public void Labels_are_optional_and_an_edge_listed_once_is_warned_of()
    {
        _files.Keys.Where(name => name.Contains("labels")).ToList().ForEach(name => _files.Remove(name));
        _files["S_A.txt"] = "1, 2\n";
        DataGraph graph = Read().Saying("1 edge in one direction only").Graph;
        Assert.Equal(("0 0 | 0 0: 0-0-1", null), (GraphText.Describe(graph), graph.Documents[0].Class));
    }

    [Theory]
    [InlineData("S_A.txt", "1, 2\n2, 5", 2, "has only 4 rows")]
    [InlineData("S_A.txt", "1, 2\n2, 3", 2, "different graphs")]
    [InlineData("S_A.txt", "1, 2\n2", 2, "two vertices")]
    [InlineData("S_graph_indicator.txt", "1\n1\n0\n2", 3, "from 1 up")]
    [InlineData("S_node_labels.txt", "6\n8", 0, "has 2 labels, but the data set has 4 vertices")]
    [InlineData("S_graph_labels.txt", "1", 0, "has 1 label, but the data set has 2 graphs")]
    public void A_fault_names_its_own_file(string name, string text, int line, string cause)
    {
        _files[name] = text;
        Reading read = Read();
        GraphMiningException error = Assert.Single(read.Errors);
        Assert.Equal((name, line, 0), (Path.GetFileName(error.Path), error.Line, read.Graph.DocumentCount));
        Assert.Contains(cause, error.Message);
    }

    [Fact]
    public void A_named_file_that_is_not_enough_says_what_is_needed()
    {
        Assert.Contains("S_A.txt", Assert.Single(Read("S_node_labels.txt").Errors).Message);
        _files.Remove("S_graph_indicator.txt");
        Assert.Contains("needs S_graph_indicator.txt", Assert.Single(Read("S_A.txt").Errors).Message);
    }

    [SkippableFact]
    public void Nci1_is_the_graph_of_its_gspan_copy()
    {
        DataGraph graph = ReadPath(SharedData.PathOf("graphs", "NCI1")).Saying().Graph;
        DataGraph copy = ReadPath(SharedData.PathOf("graphs", "nci1.gspan")).Graph;
        Assert.Equal(GraphText.Describe(copy), GraphText.Describe(graph));
        Assert.Equal([2053, 2057], graph.Documents.CountBy(one => one.Class!).Select(one => one.Value).Order());
    }

    private Reading Read(string named = "")
    {
        using var folder = new TempFolder();
        _files.ToList().ForEach(file => folder.Write(file.Key, file.Value));
        return ReadPath(folder.PathOf(named));
    }
}
