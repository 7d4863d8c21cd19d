namespace GraphMining.Formats;

/// <summary>Holds what there is to say about one input until the inputs before it have had their say.</summary>
internal sealed class InputReport(ReadRun run, int index)
{
    private List<Action>? _messages;

    public ReadRun Run => run;

    public int Index => index;

    public void Error(GraphMiningException error) => Hold(() => run.Context.Error(error));

    public void Warn(string message) => Hold(() => run.Context.Warn(message));

    public void Verbose(string message) => Hold(() => run.Context.Verbose(message));

    public void PassOver(InputOrigin origin) => Hold(() => run.CountPassedOver(origin));

    public void Deliver() => _messages?.ForEach(deliver => deliver());

    private void Hold(Action message) => (_messages ??= []).Add(message);
}
