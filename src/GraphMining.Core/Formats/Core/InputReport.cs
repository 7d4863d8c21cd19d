namespace GraphMining.Formats;

/// <summary>Holds what there is to say about one input until the inputs before it have had their say.</summary>
internal sealed class InputReport(ReadRun run, int index, TreeSink sink)
{
    private List<Action>? _messages;

    public ReadRun Run => run;

    public int Index => index;

    /// <summary>The error that ended an input; its origin is null where it has no bytes to read.</summary>
    public void Error(GraphMiningException error, InputOrigin? origin = null)
    {
        sink.InputFailed(index, origin ?? new InputOrigin(error.Path ?? "input", null), error);
        Hold(() => run.Context.Error(error));
    }

    public void Warn(string message) => Hold(() => run.Context.Warn(message));

    public void Verbose(string message) => Hold(() => run.Context.Verbose(message));

    public void PassOver(InputOrigin origin) => Hold(() => run.CountPassedOver(origin));

    public void Deliver() => _messages?.ForEach(deliver => deliver());

    private void Hold(Action message) => (_messages ??= []).Add(message);
}
