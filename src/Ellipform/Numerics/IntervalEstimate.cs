namespace Ellipform;

/// <summary>A confidence interval, bounds included.</summary>
public readonly record struct Interval(double Lower, double Upper)
{
    public bool Contains(double value) => Lower <= value && value <= Upper;
}

/// <summary>An estimate with its confidence interval, which is null where the data cannot support one.</summary>
public readonly record struct IntervalEstimate(double Value, Interval? Interval);
