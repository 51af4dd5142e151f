using System.Runtime.CompilerServices;

namespace Ellipform;

/// <summary>One thread's kernel. Here a lane is a column, and a block of columns is four vectors wide.</summary>
/// <remarks>
/// The 16 signed sums of every four coefficients are tabulated, so one addition stands for four multiplications. A word's tables fit the
/// first-level cache and serve a whole batch before the next word's are built, which keeps the cost linear in the specimens.
/// </remarks>
internal sealed unsafe class FlipWorker<T>(FlipSigns signs, FlipCoefficients layout, Arena arena, CancellationToken cancellation)
    : IFlipWorker
    where T : unmanaged, ILanes<T>
{
    private const int Wide = LaneMath.Vectors;
    private const int Batch = FlipSigns.Batch;
    private const int TableLength = 16 * Wide;

    /// <summary>The share of Σ‖g‖² under which a denominator, which is a difference, has lost its digits.</summary>
    private const double LeastDenominator = 1e-12;

    private readonly T* tables = arena.Take<T>(FlipSigns.CodesInWord * TableLength);
    private readonly T* sums = arena.Take<T>((long)layout.Sums * Batch * Wide);
    private readonly T* running = arena.Take<T>(2 * Batch);

    public void Run(byte* blocks, int blockCount, uint* words, Span<double> maxima, Span<double> totals)
    {
        var count = maxima.Length;
        new Span<double>(running, 2 * count * T.Count).Clear();
        for (var block = (T*)blocks; blockCount-- > 0; block += (long)layout.Length * Wide)
        {
            cancellation.ThrowIfCancellationRequested();
            Sum(block, words, count);
            if (layout.Grouped)
                FinishGroups(block + (long)layout.ConstantAt * Wide, count);
            else
                FinishGeneral(block + (long)layout.ConstantAt * Wide, count);
        }
        Collect(maxima, totals);
    }

    [MethodImpl(LaneMath.Hot)]
    private void Sum(T* block, uint* words, int count)
    {
        for (var pass = 0; pass < (layout.Grouped ? 1 : layout.Sums); pass++)
        {
            for (var at = 0; at < signs.Words.Length; at++)
            {
                var word = signs.Words[at];
                var coefficients = block + ((long)pass * signs.Order.Length + word.First) * Wide;
                if (signs.SixWeights)
                    TabulateWeights(coefficients, word.Count, squares: pass == 2 * layout.Rank);
                else
                    TabulateSigns(coefficients, word.Count);
                var codes = (word.Count + signs.UnitsInCode - 1) / signs.UnitsInCode;
                LookUp(tables, words + (long)at * Batch, codes, word.Opens, sums + (long)(pass + word.Group) * Batch * Wide, count);
            }
        }
    }

    /// <remarks>Opposite codes get exactly opposite sums, so that opposite replicates tie to the last bit.</remarks>
    [MethodImpl(LaneMath.Hot)]
    private void TabulateSigns(T* coefficients, int units)
    {
        for (var table = tables; units > 0; units -= 4, coefficients += 4 * Wide, table += TableLength)
        {
            for (var v = 0; v < Wide; v++)
            {
                T a = coefficients[v],
                    b = units > 1 ? coefficients[Wide + v] : default,
                    c = units > 2 ? coefficients[2 * Wide + v] : default,
                    d = units > 3 ? coefficients[3 * Wide + v] : default;
                T plus = a + b,
                    minus = a - b;
                Quarter(table + v, c + d, plus, minus);
                Quarter(table + 4 * Wide + v, d - c, plus, minus);
                Quarter(table + 8 * Wide + v, c - d, plus, minus);
                Quarter(table + 12 * Wide + v, default(T) - c - d, plus, minus);
            }
        }
    }

    [MethodImpl(LaneMath.Inline)]
    private static void Quarter(T* entries, T high, T plus, T minus)
    {
        entries[0] = high + plus;
        entries[Wide] = high - minus;
        entries[2 * Wide] = high + minus;
        entries[3 * Wide] = high - plus;
    }

    [MethodImpl(LaneMath.Hot)]
    private void TabulateWeights(T* coefficients, int units, bool squares)
    {
        for (var code = 0; code < FlipSigns.Webb.Length; code++)
        {
            var weight = FlipSigns.Webb[code];
            var factor = T.All(squares ? weight * weight - 1 : weight);
            for (var unit = 0; unit < units; unit++)
                for (var v = 0; v < Wide; v++)
                    tables[unit * TableLength + code * Wide + v] = factor * coefficients[unit * Wide + v];
        }
    }

    /// <remarks>Nearly all the time is spent here. Unrolled, every shift and offset is a constant.</remarks>
    [MethodImpl(LaneMath.Hot)]
    private static void LookUp(T* tables, uint* words, int codes, bool opens, T* sum, int count)
    {
        for (var last = words + count; words < last; words++, sum += Wide)
        {
            var bits = (nuint)(*words) * (nuint)(Wide * sizeof(T));
            var entry = Entry(tables, bits, 0);
            T a = entry[0],
                b = entry[1],
                c = entry[2],
                d = entry[3];
            if (codes > 1)
                Add(Entry(tables, bits, 1), ref a, ref b, ref c, ref d);
            if (codes > 2)
                Add(Entry(tables, bits, 2), ref a, ref b, ref c, ref d);
            if (codes > 3)
                Add(Entry(tables, bits, 3), ref a, ref b, ref c, ref d);
            if (codes > 4)
                Add(Entry(tables, bits, 4), ref a, ref b, ref c, ref d);
            if (codes > 5)
                Add(Entry(tables, bits, 5), ref a, ref b, ref c, ref d);
            if (codes > 6)
                Add(Entry(tables, bits, 6), ref a, ref b, ref c, ref d);
            if (codes > 7)
                Add(Entry(tables, bits, 7), ref a, ref b, ref c, ref d);
            if (!opens)
                Add(sum, ref a, ref b, ref c, ref d);
            sum[0] = a;
            sum[1] = b;
            sum[2] = c;
            sum[3] = d;
        }
    }

    /// <param name="bits">A word, times the bytes of an entry.</param>
    [MethodImpl(LaneMath.Inline)]
    private static T* Entry(T* tables, nuint bits, int code) =>
        (T*)((byte*)tables + ((bits >> (4 * code)) & (nuint)(15 * Wide * sizeof(T)))) + code * TableLength;

    [MethodImpl(LaneMath.Inline)]
    private static void Add(T* entry, ref T a, ref T b, ref T c, ref T d)
    {
        a = T.AddFrom(a, entry);
        b = T.AddFrom(b, entry + 1);
        c = T.AddFrom(c, entry + 2);
        d = T.AddFrom(d, entry + 3);
    }

    [MethodImpl(LaneMath.Hot)]
    private void FinishGroups(T* constants, int count)
    {
        var (groups, df) = (layout.Rank, layout.Df);
        if (groups == 2 && df == 1)
        {
            FinishTwoGroups(constants, count);
            return;
        }
        for (var replicate = 0; replicate < count; replicate++)
        {
            for (var v = 0; v < Wide; v++)
            {
                var sum = sums + replicate * Wide + v;
                var factor = constants + Wide + v;
                T fitted = default,
                    numerator = default;
                for (nint group = 0; group < groups; group++, factor += Wide)
                    fitted = T.MultiplyAdd(*factor * sum[group * Batch * Wide], sum[group * Batch * Wide], fitted);
                for (var k = 0; k < df; k++)
                {
                    T projection = default;
                    for (nint group = 0; group < groups; group++, factor += Wide)
                        projection = T.MultiplyAdd(*factor, sum[group * Batch * Wide], projection);
                    numerator = T.MultiplyAdd(projection, projection, numerator);
                }
                Record(running + 2 * replicate, F(numerator, constants[v], fitted));
            }
        }
    }

    /// <summary>The commonest case, without loops over groups.</summary>
    [MethodImpl(LaneMath.Hot)]
    private void FinishTwoGroups(T* constants, int count)
    {
        for (T* sum = sums, record = running, end = running + 2 * count; record < end; sum += Wide, record += 2)
        {
            T a = TwoGroups(sum, constants),
                b = TwoGroups(sum + 1, constants + 1),
                c = TwoGroups(sum + 2, constants + 2),
                d = TwoGroups(sum + 3, constants + 3);
            record[0] = T.Max(record[0], T.Max(T.Max(a, b), T.Max(c, d)));
            record[1] = T.AddFrom(a + b + (c + d), record + 1);
        }
    }

    [MethodImpl(LaneMath.Inline)]
    private static T TwoGroups(T* sum, T* constants)
    {
        T first = sum[0],
            second = sum[Batch * Wide];
        var fitted = T.MultiplyAdd(constants[Wide] * first, first, constants[2 * Wide] * second * second);
        var projection = T.MultiplyAdd(constants[3 * Wide], first, constants[4 * Wide] * second);
        return F(projection * projection, constants[0], fitted);
    }

    [MethodImpl(LaneMath.Hot)]
    private void FinishGeneral(T* constants, int count)
    {
        var (reduced, rank, squares) = (layout.Rank - layout.Df, (nint)layout.Rank, signs.SixWeights);
        for (var at = 0; at < count * Wide; at++)
        {
            T* t = sums + at,
                b = t + rank * Batch * Wide;
            T fitted = default,
                numerator = default;
            for (var j = 0; j < rank; j++, t += Batch * Wide, b += Batch * Wide)
            {
                fitted = T.MultiplyAdd(*t, *b, fitted);
                if (j >= reduced)
                    numerator = T.MultiplyAdd(*t, *t, numerator);
            }
            Record(running + 2 * (at / Wide), F(numerator, constants[at % Wide], squares ? fitted - *b : fitted));
        }
    }

    [MethodImpl(LaneMath.Inline)]
    private static T F(T numerator, T constant, T fitted) => numerator / T.Max(constant - fitted, constant * T.All(LeastDenominator));

    [MethodImpl(LaneMath.Inline)]
    private static void Record(T* record, T f)
    {
        record[0] = T.Max(record[0], f);
        record[1] += f;
    }

    [MethodImpl(LaneMath.Hot)]
    private void Collect(Span<double> maxima, Span<double> totals)
    {
        for (var replicate = 0; replicate < maxima.Length; replicate++)
        {
            var lanes = (double*)(running + 2 * replicate);
            for (var lane = 0; lane < T.Count; lane++)
            {
                maxima[replicate] = double.MaxNative(maxima[replicate], lanes[lane]);
                totals[replicate] += lanes[T.Count + lane];
            }
        }
    }
}
