using System.Text;
using GraphMining.Summaries;

namespace GraphMining.Tests.Summaries;

/// <summary>A summary's stored form, which is equal for equal summaries.</summary>
internal static class SummaryText
{
    public static string Of(GraphSummary summary)
    {
        using var stream = new MemoryStream();
        summary.Save(stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    public static GraphSummary Load(string text) =>
        GraphSummary.Load(new MemoryStream(Encoding.UTF8.GetBytes(text)), "s.json");

    /// <summary>The same summary without its graph, as it would come from another machine.</summary>
    public static GraphSummary Reloaded(GraphSummary summary) => Load(Of(summary));
}
