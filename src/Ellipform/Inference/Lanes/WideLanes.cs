using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Ellipform;

/// <summary>Eight replicates at once, on AVX-512.</summary>
internal readonly struct WideLanes(Vector512<double> value) : ILanes<WideLanes>
{
    private readonly Vector512<double> value = value;

    public static int Count => Vector512<double>.Count;

    [MethodImpl(LaneMath.Inline)]
    public static WideLanes operator +(WideLanes a, WideLanes b) => new(a.value + b.value);

    [MethodImpl(LaneMath.Inline)]
    public static WideLanes operator -(WideLanes a, WideLanes b) => new(a.value - b.value);

    [MethodImpl(LaneMath.Inline)]
    public static WideLanes operator *(WideLanes a, WideLanes b) => new(a.value * b.value);

    [MethodImpl(LaneMath.Inline)]
    public static WideLanes operator /(WideLanes a, WideLanes b) => new(a.value / b.value);

    [MethodImpl(LaneMath.Inline)]
    public static WideLanes All(double value) => new(Vector512.Create(value));

    [MethodImpl(LaneMath.Inline)]
    public static WideLanes MultiplyAdd(WideLanes a, WideLanes b, WideLanes c) =>
        new(Vector512.MultiplyAddEstimate(a.value, b.value, c.value));

    [MethodImpl(LaneMath.Inline)]
    public static unsafe WideLanes AddFrom(WideLanes a, WideLanes* b) => new(a.value + b->value);

    [MethodImpl(LaneMath.Inline)]
    public static WideLanes Sqrt(WideLanes a) => new(Vector512.Sqrt(a.value));

    [MethodImpl(LaneMath.Inline)]
    public static WideLanes Max(WideLanes a, WideLanes b) => new(Vector512.MaxNative(a.value, b.value));

    [MethodImpl(LaneMath.Inline)]
    public static WideLanes Min(WideLanes a, WideLanes b) => new(Vector512.MinNative(a.value, b.value));

    [MethodImpl(LaneMath.Inline)]
    public static WideLanes IfLess(WideLanes a, WideLanes b, WideLanes then, WideLanes otherwise) =>
        new(Vector512.ConditionalSelect(Vector512.LessThan<double>(a.value, b.value), then.value, otherwise.value));

    [MethodImpl(LaneMath.Inline)]
    public static uint Less(WideLanes a, WideLanes b) => (uint)Vector512.LessThan(a.value, b.value).ExtractMostSignificantBits();

    [MethodImpl(LaneMath.Inline)]
    public static WideLanes ScaleTowards(WideLanes y, WideLanes x, out WideLanes k)
    {
        var bits = y.value.As<double, ulong>();
        var biased = (x.value.As<double, ulong>() - bits + Vector512.Create(LaneMath.RoundingBias)) >>> 52;
        k = new((biased + Vector512.Create(LaneMath.WholeNumberBits)).As<ulong, double>() - Vector512.Create(LaneMath.WholeNumberOffset));
        return new((bits + ((biased - Vector512.Create(2048UL)) << 52)).As<ulong, double>());
    }
}
