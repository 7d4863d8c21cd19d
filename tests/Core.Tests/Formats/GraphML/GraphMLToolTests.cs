using GraphMining.Formats;
using GraphMining.Graphs;

namespace GraphMining.Tests.Formats;

public class GraphMLToolTests
{
    private const string Atoms = """
        <key id='d0' for='node' attr.name='atom' attr.type='long'/>
        <key id='d1' for='edge' attr.name='bond' attr.type='long'/>
        <graph edgedefault='undirected'>
        <node id='a'><data key='d0'>6</data></node><node id='b'><data key='d0'>8</data></node>
        <edge source='a' target='b'><data key='d1'>2</data></edge></graph>
        """;

    [Theory]
    [InlineData("Neo4j without keys", ":Host :Disk: 0-BOOTS->1 0-MOUNTS->1", """
        <graph><node id='a' labels=':Host'/><node id='b'><data key='labels'>:Disk</data></node>
        <edge source='a' target='b' label='MOUNTS'/><edge source='a' target='b'><data key='label'>BOOTS</data></edge>
        </graph>
        """)]
    [InlineData("Neo4j with a property named label", ":Host :Disk: 0-USES->1", """
        <key id='label' for='node' attr.name='label'/><key id='labels' for='node' attr.name='labels'/>
        <key id='label' for='edge' attr.name='label'/>
        <graph><node id='a'><data key='label'>web 1</data><data key='labels'>:Host</data></node>
        <node id='b'><data key='labels'>:Disk</data></node>
        <edge source='a' target='b'><data key='label'>USES</data></edge></graph>
        """)]
    [InlineData("Gephi", "host: 0-pings->0", """
        <key id='label' for='node' attr.name='label'/><key id='edgelabel' for='edge' attr.name='Edge Label'/>
        <key id='edgeid' for='edge' attr.name='Edge Id'/><graph><node id='a'><data key='label'>host</data></node>
        <edge source='a' target='a'><data key='edgeid'>1</data><data key='edgelabel'>pings</data></edge></graph>
        """)]
    [InlineData("networkx with a key for each type", "6 Cl:", """
        <key id='d1' for='node' attr.name='label' attr.type='string'/>
        <key id='d0' for='node' attr.name='label' attr.type='long'/>
        <graph><node id='a'><data key='d0'>6</data></node><node id='b'><data key='d1'>Cl</data></node></graph>
        """)]
    [InlineData("TinkerPop", "person: 0-knows->0", """
        <key id='label' for='node' attr.name='label'/><key id='labelV' for='node' attr.name='labelV'/>
        <key id='labelE' for='edge' attr.name='labelE'/>
        <graph><node id='1'><data key='label'>Ann</data><data key='labelV'>person</data></node>
        <edge source='1' target='1'><data key='labelE'>knows</data></edge></graph>
        """)]
    [InlineData("yEd with a label on some nodes", "Set Drawn:", """
        <key id='d4' for='node' attr.name='label'><default/></key><key id='d6' for='node' yfiles.type='nodegraphics'/>
        <graph><node id='a'><data key='d4'>Set</data><data key='d6'><y:NodeLabel>No</y:NodeLabel></data></node>
        <node id='b'><data key='d4'/><data key='d6'><y:NodeLabel> <y:LabelModel/></y:NodeLabel>
        <y:NodeLabel>Drawn</y:NodeLabel></data></node></graph>
        """)]
    [InlineData("yEd Live", "One Two:", """
        <key id='d4' for='node' attr.name='NodeLabels'/>
        <graph><node id='a'><data key='d4'><y:List><y:Label Text='One'/></y:List></data></node>
        <node id='b'><data key='d4'><y:Label><y:Label.Text>Two</y:Label.Text></y:Label></data></node></graph>
        """)]
    [InlineData("Cytoscape", "TP53: 0-pp->0", """
        <key id='name' for='node' attr.name='name'/><key id='shared name' for='node' attr.name='shared name'/>
        <key id='name' for='edge' attr.name='name'/><key id='interaction' for='edge' attr.name='interaction'/>
        <graph><node id='7'><data key='name'>TP53</data></node><edge source='7' target='7'>
        <data key='name'>TP53 (pp) TP53</data><data key='interaction'>pp</data></edge></graph>
        """, "'name' serves", "'interaction' serves")]
    [InlineData("numbers only", "_ _: 0-_-1", Atoms, "-VertexLabel chooses among 'atom', 'id'", "-EdgeLabel chooses")]
    public void Each_tool_keeps_its_labels(string tool, string graph, string xml, params string[] warnings) =>
        Assert.Equal((tool, graph), (tool, GraphText.Describe(Read(xml, new()).Saying(warnings).Graph)));

    [Theory]
    [InlineData("atom", "6 8: 0-2-1")]
    [InlineData("id", "a b: 0-2-1")]
    [InlineData("Atom", "_ _: 0-2-1", "Its nodes have no attribute 'Atom'")]
    public void Options_choose_the_attributes(string name, string graph, params string[] warnings) => Assert.Equal(
        graph,
        GraphText.Describe(Read(Atoms, new() { VertexLabel = name, EdgeLabel = "bond" }).Saying(warnings).Graph));

    [Fact]
    public void The_options_are_warned_of_where_no_GraphML_is_read() =>
        Reading.ReadText("<a/>", new() { EdgeLabel = "bond" }).Saying("no GraphML was read");

    [Theory]
    [InlineData(true, "a b c: 0-child->1")]
    [InlineData(false, "a b | c: 0-child->1", "-SingleGraph")]
    public void Documents_are_exported_as_one_graph_on_request(bool isSingle, string graph, params string[] warnings)
    {
        using var folder = new TempFolder();
        (string path, var run) = (folder.PathOf("a.graphml"), new RecordedRun());
        DataGraph documents = GraphText.Read("<a><b/></a><c/>");
        GraphWriter.Export(documents, path, OutputFormat.Auto, isSingle, run.Context);
        Assert.Equal(graph, GraphText.Describe(new Reading(GraphReader.Read(path), [], [.. run.Warnings])
            .Saying(warnings).Graph));
    }

    private static Reading Read(string xml, ReadOptions options) =>
        Reading.ReadText($"<graphml xmlns:y='y'>{xml}</graphml>", options);
}
