using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Learning;
using GraphMining.Values;

namespace GraphMining.Tests.Learning.Classes;

/// <summary>Makes data with classes.</summary>
internal static class ClassSamples
{
    public static RunContext Quiet { get; } = new() { Threads = 1 };

    /// <summary>Several random graphs as the documents of one.</summary>
    public static DataGraph Join(int count, Func<DataGraph> make) =>
        GraphReader.Read([.. Enumerable.Range(0, count).Select(_ => DataInput.FromGraph(make()))]);

    /// <summary>Deals the documents into classes of about equal size, at random.</summary>
    public static ClassedData Shuffled(DataGraph graph, int classes, Random random)
    {
        string[] names = [.. Enumerable.Range(0, graph.DocumentCount).Select(document => $"c{document % classes}")];
        random.Shuffle(names);
        return ClassedData.Of(ClassReader.Read([DataInput.FromGraph(graph)], new ValueOptions(), Quiet), names, Quiet);
    }

    /// <summary>Names each text after its class and number, as in <c>prod-3</c>.</summary>
    public static DataInput[] Texts(string className, int count, Func<int, string> text) =>
        [.. Enumerable.Range(0, count).Select(number => DataInput.FromText(text(number), $"{className}-{number}"))];

    public static ClassedData Read(DataInput[] inputs, ValueOptions? options = null)
    {
        ClassData data = ClassReader.Read(inputs, options ?? new ValueOptions(), Quiet);
        return ClassedData.Of(data, [.. data.Graph.Documents.Select(document => document.Name.Split('-')[0])], Quiet);
    }

    /// <summary>A server's settings, with a host name of its own and the password of its stage.</summary>
    public static DataInput[] Servers(string stage, int count) => Texts(stage, count, number => $"""
        <configuration>
          <add key="Host" value="{stage}host{number}"/>
          <add key="Stage" value="{stage}"/>
          <add key="Zone" value="z{number % 2}"/>
          <add key="DbPassword" value="hunter2{stage}"/>
          <add key="Db" value="Server=db;Password=hunter2{stage}"/>
        </configuration>
        """);
}
