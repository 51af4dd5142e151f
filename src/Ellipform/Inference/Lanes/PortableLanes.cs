using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Ellipform;

/// <summary>The runtime's own width: four replicates on AVX2, two on Arm and SSE.</summary>
internal readonly struct PortableLanes(Vector<double> value) : ILanes<PortableLanes>
{
    private readonly Vector<double> value = value;

    public static int Count => Vector<double>.Count;

    [MethodImpl(LaneMath.Inline)]
    public static PortableLanes operator +(PortableLanes a, PortableLanes b) => new(a.value + b.value);

    [MethodImpl(LaneMath.Inline)]
    public static PortableLanes operator -(PortableLanes a, PortableLanes b) => new(a.value - b.value);

    [MethodImpl(LaneMath.Inline)]
    public static PortableLanes operator *(PortableLanes a, PortableLanes b) => new(a.value * b.value);

    [MethodImpl(LaneMath.Inline)]
    public static PortableLanes operator /(PortableLanes a, PortableLanes b) => new(a.value / b.value);

    [MethodImpl(LaneMath.Inline)]
    public static PortableLanes All(double value) => new(Vector.Create(value));

    [MethodImpl(LaneMath.Inline)]
    public static PortableLanes MultiplyAdd(PortableLanes a, PortableLanes b, PortableLanes c) =>
        new(Vector.MultiplyAddEstimate(a.value, b.value, c.value));

    [MethodImpl(LaneMath.Inline)]
    public static unsafe PortableLanes AddFrom(PortableLanes a, PortableLanes* b) => new(a.value + b->value);

    [MethodImpl(LaneMath.Inline)]
    public static PortableLanes Sqrt(PortableLanes a) => new(Vector.SquareRoot(a.value));

    [MethodImpl(LaneMath.Inline)]
    public static PortableLanes Max(PortableLanes a, PortableLanes b) => new(Vector.MaxNative(a.value, b.value));

    [MethodImpl(LaneMath.Inline)]
    public static PortableLanes Min(PortableLanes a, PortableLanes b) => new(Vector.MinNative(a.value, b.value));

    [MethodImpl(LaneMath.Inline)]
    public static PortableLanes IfLess(PortableLanes a, PortableLanes b, PortableLanes then, PortableLanes otherwise) =>
        new(Vector.ConditionalSelect(Vector.LessThan<double>(a.value, b.value), then.value, otherwise.value));

    [MethodImpl(LaneMath.Inline)]
    public static uint Less(PortableLanes a, PortableLanes b)
    {
        var mask = Vector.LessThan(a.value, b.value);
        return Count switch
        {
            2 => mask.AsVector128().ExtractMostSignificantBits(),
            4 => mask.AsVector256().ExtractMostSignificantBits(),
            _ => (uint)mask.AsVector512().ExtractMostSignificantBits(),
        };
    }

    [MethodImpl(LaneMath.Inline)]
    public static PortableLanes ScaleTowards(PortableLanes y, PortableLanes x, out PortableLanes k)
    {
        var bits = y.value.As<double, ulong>();
        var biased = (x.value.As<double, ulong>() - bits + Vector.Create(LaneMath.RoundingBias)) >>> 52;
        k = new((biased + Vector.Create(LaneMath.WholeNumberBits)).As<ulong, double>() - Vector.Create(LaneMath.WholeNumberOffset));
        return new((bits + ((biased - Vector.Create(2048UL)) << 52)).As<ulong, double>());
    }
}
