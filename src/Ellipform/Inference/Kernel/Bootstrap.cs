namespace Ellipform;

/// <summary>Runs a plan's replicates, a batch at a time on each thread.</summary>
internal static class Bootstrap
{
    /// <param name="share">This run's part in the progress that <paramref name="execution"/> is told.</param>
    public static Replicates Run(BootstrapPlan plan, Execution execution, double share)
    {
        using var arena = new Arena();
        var terms = plan.Design.Terms;
        var tables = new FeatureTable[terms.Length];
        for (var term = 0; term < terms.Length; term++)
        {
            var sample = terms[term].Sample;
            var same = Array.FindIndex(terms, other => other.Sample == sample);
            tables[term] =
                same < term ? tables[same] : FeatureTable.ForMoments(sample, plan.Options.Model.Estimator, arena, execution.Cancellation);
        }

        Replicates? replicates;
        while ((replicates = Attempt(plan, tables, execution, share)) is null)
            execution = execution with { WindowMargin = 2 * execution.WindowMargin + 1, Progress = null };
        return replicates;
    }

    private static Replicates? Attempt(BootstrapPlan plan, FeatureTable[] tables, Execution execution, double share)
    {
        using var arena = new Arena();
        var replicates = new Replicates(plan, execution.WindowMargin, arena);
        var total = plan.Options.Replicates;
        var (next, stopped) = (0, false);

        var threads = Math.Min(execution.Threads, (total + LaneMath.LargestBatch - 1) / LaneMath.LargestBatch);
        if (threads == 1)
            Work();
        else
            Together(threads, Work);
        return replicates.Finish() ? replicates : null;

        void Work()
        {
            using var workspace = new Arena();
            try
            {
                var worker = NewWorker(plan, tables, replicates, workspace, execution);
                for (int first; !Volatile.Read(ref stopped) && (first = Interlocked.Add(ref next, worker.Batch) - worker.Batch) < total;)
                {
                    var count = Math.Min(worker.Batch, total - first);
                    worker.Run(first, count);
                    execution.Progress?.Invoke(share * count / total);
                }
            }
            catch
            {
                Volatile.Write(ref stopped, true);
                throw;
            }
        }
    }

    private static IBatchWorker NewWorker(
        BootstrapPlan plan,
        FeatureTable[] tables,
        Replicates results,
        Arena arena,
        Execution execution
    ) =>
        execution.Lanes switch
        {
            LaneWidth.Wide => new BatchWorker<WideLanes>(plan, tables, results, arena, execution.Cancellation),
            LaneWidth.Portable => new BatchWorker<PortableLanes>(plan, tables, results, arena, execution.Cancellation),
            _ => new BatchWorker<ScalarLane>(plan, tables, results, arena, execution.Cancellation),
        };

    /// <summary>Waits for every thread, since they share memory that the caller frees, and throws the first error as it was.</summary>
    private static void Together(int threads, Action work)
    {
        var tasks = new Task[threads];
        for (var thread = 0; thread < threads; thread++)
            tasks[thread] = Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        Task.WhenAll(tasks).GetAwaiter().GetResult();
    }
}
