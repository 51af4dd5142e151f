using System.Collections.Concurrent;
using System.Text.Json;

namespace Ellipform.Tests;

public class ExecutionTests
{
    private static readonly Sample A = Forms.Draw(14, 3, 15, seed: 1),
        B = Forms.Draw(14, 3, 11, seed: 2, variance: 0.5);

    [Theory, InlineData(IntervalMethod.Studentised, TNull.Centred), InlineData(IntervalMethod.Percentile, TNull.Pooled)]
    public void ThreadsAndVectorWidth_DoNotMoveADigit(IntervalMethod method, TNull kind)
    {
        var options = new BootstrapOptions
        {
            Replicates = 2_501,
            Intervals = method,
            TNull = kind,
        };
        var expected = Results.Json(Edma.Compare(A, B, options, Results.OneThread));
        foreach (var threads in new[] { 2, 7 })
            foreach (var width in Results.Widths)
                Assert.Equal(expected, Results.Json(Edma.Compare(A, B, options, new() { Threads = threads, Lanes = width })));
    }

    [Fact]
    public void SeedAndStream_ChangeTheReplicates()
    {
        var options = new BootstrapOptions { Replicates = 99 };
        var variants = new[] { options, options with { Seed = 2 }, options with { Stream = "other" } };
        Assert.Distinct(variants.Select(variant => Edma.Compare(A, B, variant).SizeRatio.Interval));
    }

    [Theory, InlineData(TNull.Centred), InlineData(TNull.Reference), InlineData(TNull.Pooled)]
    public void TestT_IsTheComparisonsT(TNull kind)
    {
        var options = new BootstrapOptions { Replicates = 199, TNull = kind };
        Assert.Equal(Results.Json(Edma.Compare(A, B, options).T), Results.Json(Edma.TestT(A, B, options)));
    }

    [Fact]
    public void NoDetailReplicates_LeavesOutOnlyTheDetailIntervals()
    {
        var options = new BootstrapOptions { Replicates = 199 };
        var (full, lean) = (Edma.Compare(A, B, options), Edma.Compare(A, B, options with { DetailReplicates = 0 }));
        Assert.Equal(full.Ratios, lean.Ratios);
        Assert.Equal(full.Shape.Z, lean.Shape.Z);
        Assert.Equal(full.Shape.Differences.Select(pair => pair with { Pointwise = null }), lean.Shape.Differences);
        Assert.Equal(full.Influence.Select(landmark => landmark.T with { Interval = null }), lean.Influence.Select(landmark => landmark.T));
        Assert.Empty(lean.Caveats);
    }

    [Fact]
    public void Histograms_HoldEveryReplicateAndAgreeWithP()
    {
        var comparison = Edma.Compare(A, B, new() { Replicates = 999 });
        foreach (var test in new[] { comparison.T, comparison.MaxT, comparison.Z })
        {
            var (start, end, counts, beyond) = test.Null;
            Assert.Equal(999, counts.Sum() + beyond);
            var bin = (int)Math.Floor((Math.Abs(test.Statistic) - start) / (end - start) * counts.Count);
            Assert.InRange(Math.Round(test.P * 1000) - 1, counts.Skip(bin + 1).Sum() + beyond, counts.Skip(bin).Sum() + beyond);
        }
    }

    [Fact]
    public void Comparison_SurvivesJson()
    {
        var json = Results.Json(Edma.Compare(A, B, new() { Replicates = 99 }));
        Assert.Equal(json, Results.Json(JsonSerializer.Deserialize<Comparison>(json)));
    }

    [Theory, InlineData(TNull.Centred), InlineData(TNull.Reference)]
    public void Progress_SumsToOne(TNull kind)
    {
        var shares = new ConcurrentBag<double>();
        Edma.Compare(A, B, new() { Replicates = 1_001, TNull = kind }, new() { Threads = 3, Progress = shares.Add });
        Close.Absolute(1, shares.Sum(), 1e-12);
        Assert.True(shares.Count > 10);
    }

    [Theory, InlineData(1), InlineData(3)]
    public void Cancellation_StopsWithinABatch(int threads)
    {
        using var source = new CancellationTokenSource();
        var batches = 0;
        var execution = new Execution
        {
            Threads = threads,
            Cancellation = source.Token,
            Progress = _ =>
            {
                source.Cancel();
                Interlocked.Increment(ref batches);
            },
        };
        Assert.ThrowsAny<OperationCanceledException>(() => Edma.Compare(A, B, new() { Replicates = 100_000 }, execution));
        Assert.InRange(batches, 1, threads);
    }

    [Fact]
    public void Replicates_AllocateOnlyTheirStatistics()
    {
        static long Allocated(int replicates)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            Edma.Compare(A, B, new() { Replicates = replicates, DetailReplicates = 99 }, Results.OneThread);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
        Allocated(100);
        Assert.InRange((Allocated(11_000) - Allocated(1_000)) / 10_000.0, 0, 24 * sizeof(double));
    }

    [Fact]
    public void EstimateBytes_GrowsWithTheWork()
    {
        var options = new BootstrapOptions();
        var bytes = Edma.EstimateBytes(300, [100, 100], options, threads: 2);
        Assert.InRange(bytes, 2L * 44_850 * 200 * sizeof(double), 1_000_000_000);
        Assert.True(Edma.EstimateBytes(300, [100, 200], options, threads: 2) > bytes);
        Assert.True(Edma.EstimateBytes(300, [100, 100], options, threads: 8) > bytes);
        Assert.True(Edma.EstimateBytes(300, [100, 100], options with { Replicates = 100_000 }, threads: 2) > bytes);
    }

    [Fact]
    public void ARunBeyondMemory_IsRefusedBeforeAnyWork()
    {
        var names = Enumerable.Range(0, Limits.Landmarks).Select(landmark => $"L{landmark}").ToArray();
        var huge = new Sample("huge", names, ["a", "b", "c"], 2, new double[6 * names.Length]);
        var error = Assert.Throws<InputException>(() =>
            Edma.Compare(huge, huge, new() { Replicates = Limits.Replicates }, new() { Threads = 100_000 })
        );
        Assert.Contains("MB", error.Cause);
    }

    [Fact]
    public void BadOptions_AreRefused()
    {
        BootstrapOptions[] bad =
        [
            new() { Replicates = 0 },
            new() { Replicates = Limits.Replicates + 1 },
            new() { DetailReplicates = -1 },
            new() { Level = 95 },
            new() { Level = 0 },
            new() { Level = double.NaN },
            new() { TNull = (TNull)9 },
            new() { Paired = true },
            new() { ShapeScale = ShapeScale.Distance },
            new() { ShapeScale = ShapeScale.Distance, ScalePair = new(2, 2) },
            new() { ShapeScale = ShapeScale.Distance, ScalePair = new(0, 14) },
        ];
        Assert.All(bad, options => Assert.Throws<InputException>(() => Edma.Compare(A, B, options)));
        Assert.Throws<InputException>(() => Edma.Compare(A, B, execution: new() { Threads = 0 }));
        Assert.Contains(
            "paired",
            Assert.Throws<InputException>(() => Edma.Compare(A, A, new() { Paired = true, TNull = TNull.Pooled })).Cause
        );
    }

    [Fact]
    public void GroupsWithOtherLandmarks_AreRefused()
    {
        Sample[] others =
        [
            Forms.Draw(13, 3, 9, seed: 1),
            Forms.Draw(14, 2, 9, seed: 1),
            B.SelectLandmarks(Enumerable.Range(0, 14).Reverse()),
        ];
        Assert.All(others, other => Assert.Throws<InputException>(() => Edma.Compare(A, other)));
    }
}
