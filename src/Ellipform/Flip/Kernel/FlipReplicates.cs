using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ellipform;

/// <summary>Max F and mean F under the null.</summary>
/// <remarks>
/// Columns pass through in waves of bounded size, and threads share out each wave's replicates. So every replicate adds up its columns
/// in the same order, whichever thread runs it.
/// </remarks>
internal sealed unsafe class FlipReplicates
{
    public const int WaveBytes = 8 << 20;

    private readonly FlipSigns signs;
    private readonly IFlipKernel kernel;
    private readonly FlipOptions options;
    private readonly Execution execution;
    private readonly bool[] reproduces;

    private FlipReplicates(FlipDesign design, ObservedTerm observed, FlipOptions options, Execution execution)
    {
        (this.options, this.execution, signs) = (options, execution, new(design));
        var nullFit = new NullFit(design, observed.NullWeights());
        kernel = SparseCoefficients.Suits(design, observed.Tested.Count)
            ? new SparseCoefficients(design, signs, nullFit)
            : new FlipCoefficients(design, signs, nullFit, execution.Lanes);
        (MaxF, MeanF, reproduces) = (new double[options.Replicates], new double[options.Replicates], new bool[options.Replicates]);
    }

    public double[] MaxF { get; }

    public double[] MeanF { get; }

    /// <summary>Replicates whose signs were all the same.</summary>
    public int Reproductions { get; private set; }

    public static FlipReplicates Run(
        FlipDesign design,
        double[][] columns,
        ObservedTerm observed,
        FlipOptions options,
        Execution execution,
        double share
    )
    {
        var replicates = new FlipReplicates(design, observed, options, execution);
        var tested = observed.Tested.ConvertAll(index => columns[index]).ToArray();
        var wave = (int)Math.Max(WaveBytes / replicates.kernel.BlockBytes, 1) * replicates.kernel.Width;
        for (var first = 0; first < tested.Length; first += wave)
        {
            var part = tested[first..Math.Min(first + wave, tested.Length)];
            replicates.RunWave(part, share * part.Length / tested.Length);
        }
        Columns.Scale(replicates.MeanF, 1.0 / tested.Length);
        replicates.CopyTies(observed);
        return replicates;
    }

    /// <summary>The larger F is, the more digits the kernel loses, so these ties are not left to a tolerance.</summary>
    private void CopyTies(ObservedTerm observed)
    {
        for (var at = Array.IndexOf(reproduces, true); at >= 0; at = Array.IndexOf(reproduces, true, at + 1))
            (MaxF[at], MeanF[at], Reproductions) = (observed.MaxF, observed.MeanF, Reproductions + 1);
    }

    private void RunWave(double[][] columns, double share)
    {
        using var arena = new Arena();
        var width = kernel.Width;
        var blockCount = (columns.Length + width - 1) / width;
        var blocks = arena.Take<byte>(blockCount * kernel.BlockBytes);
        NativeMemory.Clear(blocks, (nuint)(blockCount * kernel.BlockBytes));
        for (var at = 0; at < blockCount * width; at++)
        {
            execution.Cancellation.ThrowIfCancellationRequested();
            kernel.Write(at < columns.Length ? columns[at] : null, blocks + at / width * kernel.BlockBytes, at % width);
        }

        var (batches, taken) = ((options.Replicates + FlipSigns.Batch - 1) / FlipSigns.Batch, -1);
        var helpers = new Task[Math.Min(execution.Threads, batches) - 1];
        for (var at = 0; at < helpers.Length; at++)
            helpers[at] = Task.Factory.StartNew(Work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        try
        {
            Work();
        }
        finally
        {
            // They read the blocks, which must outlive them.
            Task.WhenAll(helpers).GetAwaiter().GetResult();
        }

        void Work()
        {
            using var workspace = new Arena();
            try
            {
                var worker = kernel.NewWorker(workspace, execution.Cancellation);
                var random = new RandomStream(options.Seed, options.Stream);
                var words = workspace.Take<uint>(signs.Words.Length * FlipSigns.Batch);
                for (int batch; (batch = Interlocked.Increment(ref taken)) < batches;)
                {
                    var first = batch * FlipSigns.Batch;
                    var count = Math.Min(FlipSigns.Batch, options.Replicates - first);
                    Draw(random, first, count, words);
                    worker.Run(blocks, blockCount, words, MaxF.AsSpan(first, count), MeanF.AsSpan(first, count));
                    execution.Progress?.Invoke(share * count / options.Replicates);
                }
            }
            finally
            {
                // After an error, this stops the other threads.
                Volatile.Write(ref taken, batches);
            }
        }
    }

    [MethodImpl(LaneMath.Hot)]
    private void Draw(RandomStream random, int first, int count, uint* words)
    {
        var all = new Span<uint>(words, signs.Words.Length * FlipSigns.Batch);
        for (var at = 0; at < count; at++)
            reproduces[first + at] = signs.Draw(random, first + at, all[at..]);
    }
}
