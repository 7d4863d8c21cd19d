namespace GraphMining.Mining.Subdue;

/// <summary>The cost of each kind of edit. The cost of deleting a vertex does not include its edges.</summary>
public sealed record EditCosts
{
    internal static EditCosts Unit { get; } = new();

    public double InsertVertex { get; init; } = 1;

    public double DeleteVertex { get; init; } = 1;

    public double RelabelVertex { get; init; } = 1;

    public double InsertEdge { get; init; } = 1;

    public double DeleteEdge { get; init; } = 1;

    public double RelabelEdge { get; init; } = 1;

    public double ReverseEdge { get; init; } = 1;

    internal void Validate()
    {
        double[] all = [InsertVertex, DeleteVertex, RelabelVertex, InsertEdge, DeleteEdge, RelabelEdge, ReverseEdge];
        if (!all.All(cost => cost is >= 0 and <= 1e12))
        {
            throw GraphMiningException.BadRequest("InvalidCost", "An edit's cost must be a number from 0 to 1e12.");
        }
    }
}
