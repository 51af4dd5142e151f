namespace Ellipform;

/// <summary>Which vectors the kernel computes with. Every lane does the same arithmetic, so the width cannot move a number.</summary>
internal enum LaneWidth
{
    Scalar,
    Portable,
    Wide,
}

/// <summary>A vector of doubles in which each lane belongs to one replicate.</summary>
internal interface ILanes<T>
    where T : unmanaged, ILanes<T>
{
    static abstract int Count { get; }

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);

    static abstract T All(double value);

    /// <summary>a·b + c, fused where the processor can.</summary>
    static abstract T MultiplyAdd(T a, T b, T c);

    /// <summary>a + *b, as one instruction where the processor has it.</summary>
    static abstract unsafe T AddFrom(T a, T* b);

    static abstract T Sqrt(T a);

    /// <summary>Unspecified where a lane is NaN, as is <see cref="Min"/>.</summary>
    static abstract T Max(T a, T b);

    static abstract T Min(T a, T b);

    /// <summary>a &lt; b ? then : otherwise, lane by lane.</summary>
    static abstract T IfLess(T a, T b, T then, T otherwise);

    /// <summary>One bit for each lane in which a &lt; b.</summary>
    static abstract uint Less(T a, T b);

    /// <summary>y·2ᵏ for the whole k that brings it within a factor of 1.5 of x. Both must be positive and normal.</summary>
    static abstract T ScaleTowards(T y, T x, out T k);
}
