namespace Ellipform;

/// <summary>Holds a trial's flip test and its intervals against the truth.</summary>
internal sealed class FlipScores(TrialDesign design)
{
    private readonly Truth whole = new(design.Groups[0].Truth, design.Groups[1].Truth);

    public IEnumerable<Tally> Of(Trial trial)
    {
        var options = new FlipOptions
        {
            Replicates = trial.Options.Replicates,
            Level = trial.Options.Level,
            Seed = trial.Options.Seed,
        };
        var result = trial.Attempt(() => FlipTest.CompareAll(trial.Samples, options, trial.Execution));
        var judged = result is { Judged: true };

        // A study that can judge nothing has found nothing, so it stays in the denominator of the power.
        yield return Tally.Of(Tally.Rejection, Tally.Flip, judged && trial.Rejects(result!.Shape!.P));
        yield return Tally.Of(Tally.NotJudged, "flip not judged", !judged);
        if (design.Groups.Count > 2)
            yield break;

        var distances = result?.Distances ?? [];
        var truth = TruthFor(distances);
        var bounded = distances.Where(distance => distance.Ratio.Interval is not null).ToList();
        yield return Tally.Of(
            Tally.Cover,
            Tally.FlipSimultaneous,
            bounded.Count == 0 ? null : bounded.TrueForAll(distance => distance.Ratio.Interval!.Value.Contains(ShapeRatio(distance, truth)))
        );
        yield return Tally.Of(Tally.Cover, "flip size ratio", result?.SizeRatio?.Interval?.Contains(truth.SizeRatio));
        yield return Tally.OfLogError("flip log size ratio", result?.SizeRatio?.Value, truth.SizeRatio);
    }

    private static double Distance(ReadOnlyMatrix form, LandmarkPair pair)
    {
        var squared = 0.0;
        for (var axis = 0; axis < form.Columns; axis++)
            squared += (form[pair.From, axis] - form[pair.To, axis]) * (form[pair.From, axis] - form[pair.To, axis]);
        return Math.Sqrt(squared);
    }

    private double ShapeRatio(FlipDistance distance, Truth truth) =>
        Distance(design.Groups[0].Truth.MeanForm, distance.Pair)
        / Distance(design.Groups[1].Truth.MeanForm, distance.Pair)
        / truth.FormSizeRatio;

    /// <summary>A landmark that too few specimens have does not count towards size, so it must not in the truth either.</summary>
    private Truth TruthFor(IReadOnlyList<FlipDistance> distances)
    {
        var (first, second) = (design.Groups[0].Truth, design.Groups[1].Truth);
        if (design.Missing == 0 || distances.Count == 0)
            return whole;
        int[] used = [.. distances.Select(distance => distance.Pair.From).Union(distances.Select(distance => distance.Pair.To)).Order()];
        return used.Length == first.MeanForm.Rows ? whole : new(first.SelectLandmarks(used), second.SelectLandmarks(used));
    }

    private sealed class Truth(Population first, Population second)
    {
        /// <summary>Of the mean forms' centroid sizes.</summary>
        public double FormSizeRatio { get; } = Size(first) / Size(second);

        /// <summary>Of the specimens' geometric mean centroid sizes, which noise enlarges a little.</summary>
        public double SizeRatio { get; } = Math.Exp(first.MeanLogSize() - second.MeanLogSize());

        private static double Size(Population population) => population.MeanForm.ToMatrix().Centred().FrobeniusNorm();
    }
}
