using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Singles = System.Runtime.Intrinsics.Vector256<float>;

namespace Ellipform;

/// <summary>One thread's kernel for <see cref="SparseCoefficients"/>, by tables of signed sums as in <see cref="FlipWorker{T}"/>.</summary>
/// <remarks>The vectors' width is fixed and no operation is fused, so that every processor rounds alike.</remarks>
internal sealed unsafe class SparseWorker(SparseCoefficients layout, Arena arena, CancellationToken cancellation) : IFlipWorker
{
    /// <summary>The vectors of an entry: t for sixteen columns, and then b.</summary>
    private const int Entry = 4;
    private const int EntryBytes = Entry * 32;
    private const int TableBytes = 16 * EntryBytes;

    /// <summary>The spare entry keeps a replicate's sums, which are read together, out of one another's place in the cache.</summary>
    private const int SumLength = (FlipSigns.Batch + 1) * Entry;

    /// <summary>Under this a denominator, which is a difference from 1, has lost its digits.</summary>
    private const float LeastDenominator = 1e-6f;

    private readonly byte* tables = arena.Take<byte>(FlipSigns.CodesInWord * TableBytes);
    private readonly Singles* sums = arena.Take<Singles>((long)layout.Rank * SumLength);
    private readonly Singles* running = arena.Take<Singles>(2 * FlipSigns.Batch);

    [MethodImpl(LaneMath.Hot)]
    public void Run(byte* blocks, int blockCount, uint* words, Span<double> maxima, Span<double> totals)
    {
        var count = maxima.Length;
        Unsafe.InitBlock(running, 0, (uint)(2 * count * sizeof(Singles)));
        for (; blockCount-- > 0; blocks += layout.BlockBytes)
        {
            cancellation.ThrowIfCancellationRequested();
            var next = (Singles*)blocks;
            foreach (var run in layout.Runs)
            {
                var (word, shift) = Math.DivRem(run.First, SparseCoefficients.Run.MostPlaces);
                Tabulate(next, run.Count);
                LookUp(words + (long)word * FlipSigns.Batch, shift, (run.Count + 3) / 4, run.Opens, sums + run.Vector * SumLength, count);
                next += run.Count * Entry;
            }
            Finish(next, count);
        }
        for (var replicate = 0; replicate < count; replicate++)
        {
            var lanes = (float*)(running + 2 * replicate);
            var (largest, total) = (0f, 0.0);
            for (var lane = 0; lane < Singles.Count; lane++)
                (largest, total) = (float.MaxNative(largest, lanes[lane]), total + lanes[Singles.Count + lane]);
            (maxima[replicate], totals[replicate]) = (double.MaxNative(maxima[replicate], largest), totals[replicate] + total);
        }
    }

    [MethodImpl(LaneMath.Inline)]
    private static void Add(byte* table, nuint bits, ref Singles a, ref Singles b, ref Singles c, ref Singles d)
    {
        var entry = (Singles*)(table + (bits & (15 * EntryBytes)));
        a += entry[0];
        b += entry[1];
        c += entry[2];
        d += entry[3];
    }

    /// <remarks>Places past the run's end count as 0, so the signs that follow it in its word do nothing.</remarks>
    [MethodImpl(LaneMath.Hot)]
    private void Tabulate(Singles* coefficients, int places)
    {
        for (var table = (Singles*)tables; places > 0; places -= 4, coefficients += 4 * Entry, table += 16 * Entry)
        {
            for (var v = 0; v < Entry; v++)
            {
                Singles first = coefficients[v],
                    second = places > 1 ? coefficients[Entry + v] : default,
                    third = places > 2 ? coefficients[2 * Entry + v] : default,
                    fourth = places > 3 ? coefficients[3 * Entry + v] : default;
                Mirror(table + v, 0, fourth + third, first + second, first - second);
                Mirror(table + v, 4, fourth - third, first + second, first - second);
            }
        }

        // Four codes, and their opposites.
        [MethodImpl(LaneMath.Inline)]
        static void Mirror(Singles* table, int code, Singles high, Singles sum, Singles difference)
        {
            table[(15 - code) * Entry] = -(table[code * Entry] = high + sum);
            table[(14 - code) * Entry] = -(table[(code + 1) * Entry] = high - difference);
            table[(13 - code) * Entry] = -(table[(code + 2) * Entry] = high + difference);
            table[(12 - code) * Entry] = -(table[(code + 3) * Entry] = high - sum);
        }
    }

    [MethodImpl(LaneMath.Hot)]
    private void LookUp(uint* words, int shift, int codes, bool opens, Singles* sum, int count)
    {
        byte* table = tables,
            end = tables + codes * TableBytes;
        for (var last = words + count; words < last; words++, sum += Entry)
        {
            var bits = (nuint)(*words >> shift) * EntryBytes;
            var entry = (Singles*)(table + (bits & (15 * EntryBytes)));
            Singles a = entry[0],
                b = entry[1],
                c = entry[2],
                d = entry[3];
            for (var next = table + TableBytes; next < end; next += TableBytes)
                Add(next, bits >>= 4, ref a, ref b, ref c, ref d);
            if (!opens)
                Add((byte*)sum, 0, ref a, ref b, ref c, ref d);
            sum[0] = a;
            sum[1] = b;
            sum[2] = c;
            sum[3] = d;
        }
    }

    [MethodImpl(LaneMath.Hot)]
    private void Finish(Singles* loadings, int count)
    {
        var (rank, df) = ((nint)layout.Rank, layout.Df);
        var least = Vector256.Create(LeastDenominator);
        for (Singles* first = sums, record = running, end = running + 2 * count; record < end; first += Entry, record += 2)
        {
            Singles low = Singles.One,
                high = Singles.One,
                lowSquares = default,
                highSquares = default;
            var loading = loadings;
            for (var k = 0; k < df; k++)
            {
                Singles lowProjection = default,
                    highProjection = default;
                for (Singles* sum = first, last = first + rank * SumLength; sum < last; sum += SumLength, loading += 2)
                {
                    lowProjection += sum[0] * loading[0];
                    highProjection += sum[1] * loading[1];
                    if (k > 0)
                        continue;
                    low -= sum[0] * sum[2];
                    high -= sum[1] * sum[3];
                }
                lowSquares += lowProjection * lowProjection;
                highSquares += highProjection * highProjection;
            }
            low = lowSquares / Vector256.MaxNative(low, least);
            high = highSquares / Vector256.MaxNative(high, least);
            record[0] = Vector256.MaxNative(record[0], Vector256.MaxNative(low, high));
            record[1] += low + high;
        }
    }
}
