using System.IO.Compression;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using GraphMining.Drawing;
using GraphMining.Formats;
using GraphMining.Structures;
using GraphMining.Tests.Schemas;

namespace GraphMining.Tests.Drawing;

/// <summary>Checks the data that a report embeds, which needs no browser.</summary>
public class ReportDataTests
{
    [Fact]
    public void The_page_holds_each_structure_with_its_support_and_documents_and_the_summary()
    {
        JsonNode data = DataOf("<r><a/><b/></r>", "<r><a/></r>", "<r><a/><b/><b/></r>");

        Assert.Equal(
            ["r(a) 3: d0 d1 d2", "r(a, b) 2: d0 d2"],
            data["structures"]!.AsArray().Select(found => $"{found!["pattern"]} {found["support"]}: {Holders(found)}"));
        Assert.Equal(
            ["r/a 3 in 3", "r/b 3 in 2"],
            data["summary"]!["edges"]!.AsArray()
                .Select(edge => $"{edge!["source"]}/{edge["label"]} {edge["count"]} in {edge["documents"]}"));

        string Holders(JsonNode structure)
        {
            int index = 0;
            JsonArray deltas = structure["documents"]!["holding"]!["first"]!.AsArray();
            return string.Join(" ", deltas.Select(delta => (string)data["names"]![index += (int)delta!]!));
        }
    }

    [Fact]
    public void Identical_siblings_are_different_parts()
    {
        StructureOutline outline = Structure.Parse("r(a, a)").Graph.KeepOutline(CancellationToken.None);
        Assert.Equal([0, 1, 2], new PartTable().Add(outline, isNetwork: false));
    }

    private static JsonNode DataOf(params string[] texts)
    {
        using var folder = new TempFolder();
        StructureReport.Save(GraphReader.Read(Sample.Inputs(texts)), folder.PathOf("a.html"));
        string page = File.ReadAllText(folder.PathOf("a.html"));
        string packed = Regex.Match(page, "id=\"data\"[^>]*>([^<]*)").Groups[1].Value;
        using var json = new GZipStream(new MemoryStream(Convert.FromBase64String(packed)), CompressionMode.Decompress);
        return JsonNode.Parse(json)!;
    }
}
