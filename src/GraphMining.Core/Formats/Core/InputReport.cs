namespace GraphMining.Formats;

/// <summary>
/// Collects the errors and warnings of one input. Inputs are read in parallel, so <see cref="ReadRun"/> delivers the
/// messages later, in the order of the inputs.
/// </summary>
internal sealed class InputReport(ReadRun run, int index, TreeSink sink)
{
    private List<Action>? _messages;

    public ReadRun Run => run;

    public int Index => index;

    /// <summary>
    /// Reports the error that ended an input. The origin is null if there was no file or text to read.
    /// </summary>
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
