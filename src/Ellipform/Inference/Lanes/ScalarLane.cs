using System.Runtime.CompilerServices;

namespace Ellipform;

/// <summary>One replicate at a time, where there are no vector instructions.</summary>
internal readonly struct ScalarLane(double value) : ILanes<ScalarLane>
{
    private readonly double value = value;

    public static int Count => 1;

    public static ScalarLane operator +(ScalarLane a, ScalarLane b) => new(a.value + b.value);

    public static ScalarLane operator -(ScalarLane a, ScalarLane b) => new(a.value - b.value);

    public static ScalarLane operator *(ScalarLane a, ScalarLane b) => new(a.value * b.value);

    public static ScalarLane operator /(ScalarLane a, ScalarLane b) => new(a.value / b.value);

    public static ScalarLane All(double value) => new(value);

    [MethodImpl(LaneMath.Inline)]
    public static ScalarLane MultiplyAdd(ScalarLane a, ScalarLane b, ScalarLane c) =>
        new(double.MultiplyAddEstimate(a.value, b.value, c.value));

    public static unsafe ScalarLane AddFrom(ScalarLane a, ScalarLane* b) => new(a.value + b->value);

    public static ScalarLane Sqrt(ScalarLane a) => new(Math.Sqrt(a.value));

    [MethodImpl(LaneMath.Inline)]
    public static ScalarLane Max(ScalarLane a, ScalarLane b) => a.value > b.value ? a : b;

    [MethodImpl(LaneMath.Inline)]
    public static ScalarLane Min(ScalarLane a, ScalarLane b) => a.value < b.value ? a : b;

    [MethodImpl(LaneMath.Inline)]
    public static ScalarLane IfLess(ScalarLane a, ScalarLane b, ScalarLane then, ScalarLane otherwise) =>
        a.value < b.value ? then : otherwise;

    [MethodImpl(LaneMath.Inline)]
    public static uint Less(ScalarLane a, ScalarLane b) => a.value < b.value ? 1u : 0;

    [MethodImpl(LaneMath.Inline)]
    public static ScalarLane ScaleTowards(ScalarLane y, ScalarLane x, out ScalarLane k)
    {
        var bits = BitConverter.DoubleToUInt64Bits(y.value);
        var power = (long)((BitConverter.DoubleToUInt64Bits(x.value) - bits + LaneMath.RoundingBias) >>> 52) - 2048;
        k = new(power);
        return new(BitConverter.UInt64BitsToDouble(bits + (ulong)(power << 52)));
    }
}
