namespace Ellipform.Pipeline;

internal static class HolmFamilies
{
    /// <summary>Each test's p-value adjusted within its family, in the order given. A test without one is in no family.</summary>
    public static double?[] Adjust<T, TFamily>(IReadOnlyList<T> tests, Func<T, TFamily> familyOf, Func<T, double?> p)
    {
        var adjusted = new double?[tests.Count];
        foreach (var family in tests.Index().Where(test => p(test.Item) is not null).GroupBy(test => familyOf(test.Item)))
            foreach (var (test, value) in family.Zip(Holm.Adjust([.. family.Select(test => p(test.Item)!.Value)])))
                adjusted[test.Index] = value;
        return adjusted;
    }
}
