namespace Ellipform;

internal static class MeanShape
{
    /// <summary>Of all the groups' specimens, centred and at unit size. A landmark that too few of them have is NaN.</summary>
    public static ReadOnlyMatrix Of(IReadOnlyList<Sample> groups)
    {
        var rows = groups.Sum(group => group.Count);
        double[][] model = [Columns.Ones(rows)];
        var usable = new UsableData(groups, model, strata: [new int[rows]]);
        var fitted = new FittedForms(usable, model, CancellationToken.None).Forms[Array.IndexOf(usable.Used, true)];
        var (values, d) = (new double[groups[0].LandmarkCount * usable.Dimensions], usable.Dimensions);
        Array.Fill(values, double.NaN);
        foreach (var (at, landmark) in usable.Landmarks.Index())
            Array.Copy(fitted, at * d, values, landmark * d, d);
        return new ReadOnlyMatrix(groups[0].LandmarkCount, d, values);
    }
}
