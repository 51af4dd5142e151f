namespace Ellipform.Pipeline;

/// <summary>Sets one group's model estimates beside its Procrustes, Fréchet and Bookstein means.</summary>
internal static class ReferenceShapes
{
    public static GroupShapes Of(Sample group, List<GroupFit> fits, int baselineStart, int baselineEnd)
    {
        var caveats = new List<Caveat>();

        // A reference that does not exist should cost the user that reference, not the run.
        T? Attempt<T>(string what, Func<T> compute)
            where T : class
        {
            try
            {
                return compute();
            }
            catch (InputException error)
            {
                caveats.Add(new Caveat("no-reference-shape", $"Group {group.Name} has no {what}. {error.Cause} {Advice.RemedyFor(error)}"));
                return null;
            }
        }

        var estimates = fits.ConvertAll(fit => new NamedShape(fit.Model, fit.Estimate.MeanForm));
        var procrustes = Attempt("Procrustes, Fréchet or Bookstein mean", () => Procrustes.MeanForm(group));
        var reference = procrustes ?? estimates[0].Coordinates;
        var frame = Attempt("Bookstein coordinates", () => BooksteinFrame.For(reference, baselineStart, baselineEnd));
        if (procrustes is not null && Attempt("Fréchet mean", () => Procrustes.FrechetMean(group)) is { } frechet)
            estimates.Add(new(GroupShapes.Frechet, frechet));
        if (procrustes is not null && frame is not null && Attempt("Bookstein mean", () => frame.Mean(group, reference)) is { } bookstein)
            estimates.Add(new(GroupShapes.Bookstein, bookstein));
        if (procrustes is not null && group.CompleteSpecimens().Count is var complete && complete < group.Count)
            caveats.Add(
                Caveat.Note(
                    "complete-specimens-only",
                    $"The Procrustes, Fréchet and Bookstein means of group {group.Name} use its "
                        + $"{Wording.Count(complete, "complete specimen")}."
                )
            );

        var shapes = frame is null
            ? []
            : estimates.ConvertAll(estimate =>
                Attempt($"Bookstein coordinates for {estimate.Estimate}", () =>
                    estimate with
                    {
                        Coordinates = frame.Coordinates(Procrustes.HandedLike(estimate.Coordinates, reference)),
                    }
                )
            );
        var distances = LandmarkPair
            .All(estimates.Count)
            .Select(pair => (A: estimates[pair.From], B: estimates[pair.To]))
            .Select(two => new ShapeGap(two.A.Estimate, two.B.Estimate, Procrustes.ShapeDistance(two.A.Coordinates, two.B.Coordinates)));
        return new(group.Name, procrustes, [.. shapes.OfType<NamedShape>()], [.. distances], caveats);
    }
}
