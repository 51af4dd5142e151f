using System.Runtime.CompilerServices;
using static Ellipform.LaneMath;

namespace Ellipform;

/// <summary>Recomputes the <see cref="StandardErrors"/> in each replicate, and divides z by them. It works in squares throughout.</summary>
internal sealed unsafe class StudentStage<T>(
    BootstrapPlan plan,
    StandardErrors errors,
    Replicates results,
    RatioStage<T> ratios,
    Resampler resampler,
    Arena arena
)
    where T : unmanaged, ILanes<T>
{
    private const int Stripe = QuantileWindows.Stripe;

    /// <summary>A resample's variance under this share of the observed one is rounding: it repeats one specimen.</summary>
    private const double Vanished = 1e-10;

    /// <summary>One stripe of pairs, vector after vector. The form variances give way to (z/se*)².</summary>
    private readonly T* form = arena.Take<T>(Vectors * Stripe),
        shape = arena.Take<T>(Vectors * Stripe);

    private readonly T* sums = arena.Take<T>(3 * Vectors),
        sizeSums = arena.Take<T>(errors.Tables.Length * Vectors);
    private readonly T* size = arena.Take<T>(Vectors),
        band = arena.Take<T>(Vectors),
        maxT = arena.Take<T>(Vectors);

    /// <returns>The number of fitted replicates in which a standard error vanished.</returns>
    public int Run(int first, int count, uint failed, CancellationToken cancellation)
    {
        Begin();
        var pairs = plan.Pairs.Length;
        for (var start = 0; start < pairs; start += Stripe)
        {
            cancellation.ThrowIfCancellationRequested();
            var length = Math.Min(Stripe, pairs - start);
            new Span<T>(form, Vectors * Stripe).Clear();
            new Span<T>(shape, Vectors * Stripe).Clear();
            for (var stratum = 0; stratum < errors.Tables.Length; stratum++)
                AddVariances(stratum, start, length);
            Studentise(start, length, (count + T.Count - 1) / T.Count);
            results.SquaredT?.Offer(start, length, form, Stripe, count);
            results.LowerLog?.Offer(start, length, ratios.Logs(0) + start, pairs, count);
            results.UpperLog?.Offer(start, length, ratios.Logs(0) + start, pairs, count);
        }
        return Record(first, count, failed);
    }

    [MethodImpl(Hot)]
    private void Begin()
    {
        for (var vector = 0; vector < Vectors; vector++)
        {
            size[vector] = band[vector] = maxT[vector] = default;
            for (var stratum = 0; stratum < errors.Sizes.Length; stratum++)
            {
                var (sizes, n) = (errors.Sizes[stratum], (double)errors.Sizes[stratum].Length);
                var counts = (T*)resampler.Counts(stratum) + vector;
                T sum = default,
                    squares = default;
                for (var i = 0; i < sizes.Length; i++)
                {
                    var weighted = counts[i * Vectors] * T.All(sizes[i]);
                    sum += weighted;
                    squares = T.MultiplyAdd(weighted, T.All(sizes[i]), squares);
                }
                sizeSums[stratum * Vectors + vector] = sum;
                size[vector] += (squares - sum * sum * T.All(1 / n)) * T.All(1 / (n * (n - 1)));
            }
        }
    }

    [MethodImpl(Hot)]
    private void AddVariances(int stratum, int start, int length)
    {
        var (table, sizes) = (errors.Tables[stratum], errors.Sizes[stratum]);
        T* counts = (T*)resampler.Counts(stratum),
            sizeSum = sizeSums + stratum * Vectors,
            sum = sums,
            forms = form,
            shapes = shape;
        double n = sizes.Length,
            perSpecimen = -1 / n,
            weight = 1 / (n * (n - 1));
        fixed (double* means = sizes)
        {
            for (var pair = start; pair < start + length; pair++, forms++, shapes++)
            {
                Sums(table.Start(pair), means, counts, sizes.Length, sum);
                if (table.Absent[pair] is { } absent)
                {
                    AddWithGaps(absent, sizes, counts, sizeSum, pair - start);
                    continue;
                }
                T share = T.All(perSpecimen),
                    times = T.All(weight);
                for (nint vector = 0; vector < Vectors; vector++)
                {
                    AddVariance(forms + vector * Stripe, sum[vector], sum[Vectors + vector], share, times);
                    AddVariance(shapes + vector * Stripe, sum[vector] - sizeSum[vector], sum[2 * Vectors + vector], share, times);
                }
            }
        }
    }

    /// <summary>An absent u is stored as 0, so its specimen has entered the shape sums as −ū, and is taken out again.</summary>
    [MethodImpl(Hot)]
    private void AddWithGaps(int[] absent, double[] sizes, T* counts, T* sizeSum, int at)
    {
        for (var vector = 0; vector < Vectors; vector++)
        {
            T present = T.All(sizes.Length),
                shapeSum = sums[vector] - sizeSum[vector],
                shapeSquares = sums[2 * Vectors + vector];
            foreach (var specimen in absent)
            {
                T count = counts[specimen * Vectors + vector],
                    mean = T.All(sizes[specimen]);
                present -= count;
                shapeSum += count * mean;
                shapeSquares -= count * mean * mean;
            }
            T one = T.All(1),
                share = T.All(-1) / T.Max(present, one),
                weight = T.IfLess(one, present, share / (one - present), default);
            AddVariance(form + vector * Stripe + at, sums[vector], sums[Vectors + vector], share, weight);
            AddVariance(shape + vector * Stripe + at, shapeSum, shapeSquares, share, weight);
        }
    }

    /// <summary>Adds var/n, given −1/n as the share and 1/(n(n − 1)) as the weight.</summary>
    [MethodImpl(Inline)]
    private static void AddVariance(T* total, T sum, T squares, T share, T weight) =>
        *total = T.MultiplyAdd(T.MultiplyAdd(sum * share, sum, squares), weight, *total);

    /// <summary>Σu, Σu² and Σ(u − ū)² over each replicate of the batch.</summary>
    [MethodImpl(Hot)]
    private static void Sums(double* logs, double* means, T* count, int specimens, T* result)
    {
        T sum0 = default,
            sum1 = default,
            sum2 = default,
            sum3 = default;
        T squares0 = default,
            squares1 = default,
            squares2 = default,
            squares3 = default;
        T shape0 = default,
            shape1 = default,
            shape2 = default,
            shape3 = default;
        for (var end = logs + specimens; logs < end; logs++, means++, count += Vectors)
        {
            T u = T.All(*logs),
                s = u - T.All(*means);
            s *= s;
            var weighted = u * count[0];
            sum0 += weighted;
            squares0 = T.MultiplyAdd(weighted, u, squares0);
            shape0 = T.MultiplyAdd(s, count[0], shape0);
            weighted = u * count[1];
            sum1 += weighted;
            squares1 = T.MultiplyAdd(weighted, u, squares1);
            shape1 = T.MultiplyAdd(s, count[1], shape1);
            weighted = u * count[2];
            sum2 += weighted;
            squares2 = T.MultiplyAdd(weighted, u, squares2);
            shape2 = T.MultiplyAdd(s, count[2], shape2);
            weighted = u * count[3];
            sum3 += weighted;
            squares3 = T.MultiplyAdd(weighted, u, squares3);
            shape3 = T.MultiplyAdd(s, count[3], shape3);
        }
        result[0] = sum0;
        result[1] = sum1;
        result[2] = sum2;
        result[3] = sum3;
        result[4] = squares0;
        result[5] = squares1;
        result[6] = squares2;
        result[7] = squares3;
        result[8] = shape0;
        result[9] = shape1;
        result[10] = shape2;
        result[11] = shape3;
    }

    [MethodImpl(Hot)]
    private void Studentise(int start, int length, int vectors)
    {
        double[] centre = plan.Centre,
            observedForm = errors.Form,
            observedShape = errors.Shape;
        var infinity = T.All(double.PositiveInfinity);
        for (var vector = 0; vector < vectors; vector++)
        {
            T* logs = ratios.Logs(vector),
                forms = form + vector * Stripe - start,
                shapes = shape + vector * Stripe - start;
            T mean = ratios.Of(vector)->MeanZ,
                greatestForm = band[vector],
                greatestShape = maxT[vector];
            for (var pair = start; pair < start + length; pair++)
            {
                T z = logs[pair] - T.All(centre[pair]),
                    squared = default;
                if (observedForm[pair] > 0)
                    squared = T.IfLess(T.All(Vanished * observedForm[pair]), forms[pair], z * z / forms[pair], infinity);
                forms[pair] = squared;
                greatestForm = T.Max(greatestForm, squared);
                if (observedShape[pair] > 0)
                {
                    z -= mean;
                    squared = T.IfLess(T.All(Vanished * observedShape[pair]), shapes[pair], z * z / shapes[pair], infinity);
                    greatestShape = T.Max(greatestShape, squared);
                }
            }
            band[vector] = greatestForm;
            maxT[vector] = greatestShape;
        }
    }

    [MethodImpl(Hot)]
    private int Record(int first, int count, uint failed)
    {
        var withoutError = 0;
        for (int lane = 0, replicate = first; lane < count; lane++, replicate++)
        {
            if ((failed >> lane & 1) != 0)
            {
                results.Band[replicate] = results.MaxT[replicate] = results.Size[replicate] = results.SizeT[replicate] = double.NaN;
                continue;
            }
            double mean = ((double*)&ratios.Of(lane / T.Count)->MeanZ)[lane % T.Count],
                variance = ((double*)size)[lane];
            results.Band[replicate] = Math.Sqrt(((double*)band)[lane]);
            results.MaxT[replicate] = Math.Sqrt(((double*)maxT)[lane]);
            results.Size[replicate] = mean;
            results.SizeT[replicate] = variance > Vanished * errors.Size ? Math.Abs(mean) / Math.Sqrt(variance) : double.PositiveInfinity;
            if (double.IsInfinity(results.Band[replicate] + results.MaxT[replicate]))
                withoutError++;
        }
        return withoutError;
    }
}
