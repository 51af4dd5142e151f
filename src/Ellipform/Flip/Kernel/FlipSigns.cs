using System.Numerics;
using System.Runtime.CompilerServices;

namespace Ellipform;

/// <summary>A replicate's signs, packed into words of eight 4-bit codes. A code is four signs, or one of Webb's six weights.</summary>
/// <remarks>Units take their places group by group, and each group starts a new word, so that a word serves one group's sum.</remarks>
internal sealed class FlipSigns
{
    /// <summary>Replicates that are drawn and summed together: enough to repay the building of the kernel's tables.</summary>
    public const int Batch = 256;

    public const int CodesInWord = 8;

    /// <summary>For each word, the bits of the units that bear on the term.</summary>
    private readonly uint[] bearing;

    public FlipSigns(FlipDesign design)
    {
        SixWeights = design.SixWeights;
        var ungrouped = design.Parts is [] ? Enumerable.Range(0, design.Units.Length) : design.Parts.SelectMany(part => part);
        var groups = design.Groups ?? [[.. ungrouped]];
        var (order, words) = (new List<int>(), new List<Word>());
        for (var group = 0; group < groups.Length; group++)
        {
            var (units, capacity) = (groups[group], CodesInWord * UnitsInCode);
            for (var first = 0; first < units.Length; first += capacity)
                words.Add(new(group, order.Count + first, Math.Min(capacity, units.Length - first), Opens: first == 0));
            order.AddRange(units);
        }
        (Order, Words) = ([.. order], [.. words]);
        var bitsInPlace = 4 / UnitsInCode;
        bearing = new uint[Words.Length];
        for (var at = 0; at < Words.Length; at++)
        {
            for (var place = 0; place < Words[at].Count; place++)
                bearing[at] |= design.Bears[Order[Words[at].First + place]] ? ((1u << bitsInPlace) - 1) << (bitsInPlace * place) : 0;
        }
    }

    /// <summary>±√½, ±1 and ±√(3/2), which have mean 0 and variance 1.</summary>
    public static double[] Webb { get; } = [Math.Sqrt(0.5), -Math.Sqrt(0.5), 1, -1, Math.Sqrt(1.5), -Math.Sqrt(1.5)];

    public bool SixWeights { get; }

    public int UnitsInCode => SixWeights ? 1 : 4;

    /// <summary>The unit at each place.</summary>
    public int[] Order { get; }

    public Word[] Words { get; }

    /// <summary>Writes one replicate's words, <see cref="Batch"/> apart. A set bit is a minus.</summary>
    /// <returns>Whether every unit that bears on the term drew the same, which reproduces the data.</returns>
    [MethodImpl(LaneMath.Hot)]
    public bool Draw(RandomStream random, int replicate, Span<uint> destination)
    {
        random.Restart(replicate);
        var (same, seen, uniform) = (true, false, 0u);
        for (var at = 0; at < Words.Length; at++)
        {
            var (count, bits) = (Words[at].Count, 0u);
            if (SixWeights)
            {
                for (var unit = 0; unit < count; unit++)
                    bits |= (uint)random.Next(Webb.Length) << (4 * unit);
            }
            else
                bits = (uint)random.NextInt64(0, 1L << 32);
            if (!seen && bearing[at] != 0)
            {
                var first = bits >> BitOperations.TrailingZeroCount(bearing[at]);
                (seen, uniform) = (true, SixWeights ? (first & 15) * 0x11111111 : (first & 1) * uint.MaxValue);
            }
            same &= ((bits ^ uniform) & bearing[at]) == 0;
            destination[at * Batch] = bits;
        }
        return same;
    }

    /// <summary>Holds <paramref name="Count"/> places from <paramref name="First"/>.</summary>
    /// <param name="Opens">Whether it is the first of its group.</param>
    internal sealed record Word(int Group, int First, int Count, bool Opens);
}
