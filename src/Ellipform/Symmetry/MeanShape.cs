namespace Ellipform;

/// <summary>Of all the groups' specimens. A landmark that too few of them have is NaN.</summary>
/// <param name="Form">Centred and at unit size.</param>
/// <param name="StandardErrors">The root mean square distance of each landmark of the mean from its true place.</param>
internal sealed record MeanShape(ReadOnlyMatrix Form, double[] StandardErrors)
{
    public static MeanShape Of(IReadOnlyList<Sample> groups)
    {
        var (rows, k, d) = (groups.Sum(group => group.Count), groups[0].LandmarkCount, groups[0].Dimensions);
        double[][] model = [Columns.Ones(rows)];
        var usable = new UsableData(groups, model, strata: [new int[rows]]);
        var fitted = new FittedForms(usable, model, CancellationToken.None);
        var (values, errors) = (new double[k * d], new double[k]);
        Array.Fill(values, double.NaN);
        foreach (var (at, landmark) in usable.Landmarks.Index())
        {
            var having = Enumerable.Range(0, rows).Where(row => usable.Present[at][row] > 0).ToList();
            Array.Copy(fitted.Forms[having[0]], at * d, values, landmark * d, d);
            var squares = having.Sum(row => fitted.Errors[row].Skip(at * d).Take(d).Sum(error => error * error));
            errors[landmark] = Math.Sqrt(squares / having.Count / Math.Max(having.Count - 1, 1));
        }
        return new MeanShape(new ReadOnlyMatrix(k, d, values), errors);
    }
}
