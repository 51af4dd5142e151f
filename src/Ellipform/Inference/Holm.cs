namespace Ellipform;

/// <summary>Holm's (1979) step-down adjustment, which holds the chance of any false rejection to the level under any dependence.</summary>
public static class Holm
{
    /// <summary>The adjusted p-values, in the order given.</summary>
    public static IReadOnlyList<double> Adjust(IReadOnlyList<double> p)
    {
        var adjusted = new double[p.Count];
        var (remaining, floor) = (p.Count, 0.0);
        foreach (var index in Enumerable.Range(0, p.Count).OrderBy(index => p[index]))
        {
            if (!(p[index] >= 0 && p[index] <= 1))
                throw new InputException($"A p-value is {Wording.Number(p[index])}.", "Give values from 0 to 1.");
            adjusted[index] = floor = Math.Max(floor, Math.Min(1, remaining-- * p[index]));
        }
        return adjusted;
    }
}
