namespace GraphMining.Tests.Common;

public class DeadlineTests
{
    [Fact]
    public void Work_that_the_limit_stops_is_reported_as_cut_short()
    {
        using var deadline = new Deadline(limit: null, CancellationToken.None);
        Assert.True(deadline.Run(deadline.Token.ThrowIfCancellationRequested));

        deadline.Expire();

        Assert.Equal((false, true), (deadline.Run(deadline.Token.ThrowIfCancellationRequested), deadline.HasPassed));
    }

    [Fact]
    public void A_cancellation_by_the_user_is_not_caught()
    {
        using var deadline = new Deadline(limit: null, new CancellationToken(canceled: true));

        Assert.Throws<OperationCanceledException>(() => deadline.Run(deadline.Token.ThrowIfCancellationRequested));
    }
}
