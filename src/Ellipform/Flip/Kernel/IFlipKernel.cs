namespace Ellipform;

/// <summary>A way to lay out blocks of columns, and the workers that compute their flipped F.</summary>
internal unsafe interface IFlipKernel
{
    /// <summary>Columns in a block.</summary>
    int Width { get; }

    long BlockBytes { get; }

    /// <summary>Writes one column of a block, over zeros.</summary>
    /// <param name="column">One that can be tested, or null for a spare lane, whose F is then 0.</param>
    void Write(double[]? column, byte* block, int lane);

    IFlipWorker NewWorker(Arena arena, CancellationToken cancellation);
}

internal unsafe interface IFlipWorker
{
    /// <summary>Adds the F of some blocks of columns to the running maxima and totals of a batch of replicates.</summary>
    /// <param name="words">Word after word, each for a whole <see cref="FlipSigns.Batch"/>.</param>
    void Run(byte* blocks, int blockCount, uint* words, Span<double> maxima, Span<double> totals);
}
