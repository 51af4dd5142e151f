namespace Ellipform;

/// <summary>How a long computation runs. Nothing here can move a number.</summary>
public sealed record Execution
{
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Told, from any thread, each further share of the work that is done; the shares sum to 1.</summary>
    public Action<double>? Progress { get; init; }

    public CancellationToken Cancellation { get; init; }

    internal LaneWidth Lanes { get; init; } = LaneMath.Widest;

    internal double WindowMargin { get; init; } = QuantileWindows.UsualMargin;
}
