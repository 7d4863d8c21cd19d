using System.Text.Json.Nodes;
using GraphMining.Formats;
using GraphMining.Schemas;
using Json.Schema;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;
using YamlDotNet.Serialization;

namespace GraphMining.Tests.Formats;

public class KubernetesTests
{
    [SkippableFact]
    public void The_exported_schema_accepts_each_document()
    {
        string data = SharedData.PathOf("configs", "kubernetes");
        var run = new RecordedRun();
        using var folder = new TempFolder();
        DocumentSchema.Infer([DataInput.FromPath(data)], context: run.Context).Save(folder.PathOf("k.schema.json"));
        var schema = JsonSchema.FromFile(folder.PathOf("k.schema.json"));

        Assert.Equal(3, run.Warnings.Count(warning => warning.Contains("is a template")));
        List<JsonNode?> documents = [.. Directory.GetFiles(data)
            .Where(path => !run.Warnings.Any(warning => warning.StartsWith(path, StringComparison.Ordinal)))
            .SelectMany(AsJson)];
        Assert.Equal(252, documents.Count);
        Assert.All(documents, document => Assert.True(schema.Evaluate(document).IsValid));
        Assert.False(schema.Evaluate(JsonNode.Parse("""{"apiVersion": "v1", "kind": 1}""")).IsValid);
    }

    /// <summary>Converts by the library's own object model, which shares only the parser with our reader.</summary>
    private static IEnumerable<JsonNode?> AsJson(string path)
    {
        IDeserializer yaml = new DeserializerBuilder().WithAttemptingUnquotedStringTypeDeserialization().Build();
        var parser = new Parser(new StringReader(File.ReadAllText(path)));
        parser.Consume<StreamStart>();
        while (parser.Accept<DocumentStart>(out _))
        {
            yield return System.Text.Json.JsonSerializer.SerializeToNode(yaml.Deserialize(parser));
        }
    }
}
