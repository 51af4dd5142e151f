using MathNet.Numerics.Distributions;

namespace Ellipform;

/// <summary>Assigns specimens to groups by shape, and measures by cross-validation how often that is right.</summary>
/// <remarks>docs/classification.md has the definitions.</remarks>
public sealed class Classifier
{
    /// <summary>Beyond so many units, or specimens times distances, leaving out one at a time takes too long.</summary>
    private const int MostSingleUnits = 200,
        MostSingleValues = 500_000;
    private const int GroupedFolds = 10;
    private const int MostTraining = 2_000;

    private readonly IReadOnlyList<Sample> groups;
    private readonly ClassificationOptions options;

    /// <summary>Of the specimens of known group, which are the first rows; likewise <see cref="units"/>.</summary>
    private readonly int[] labels;
    private readonly int[] units;

    private Classifier(IReadOnlyList<Sample> groups, ClassificationOptions options) =>
        (this.groups, this.options, labels, units) = (
            groups,
            options,
            FlipDesign.Runs([.. groups.Select(group => group.Count)]),
            RelatedSpecimens.Units(groups, options)
        );

    /// <summary>The individual or cluster of each specimen, group after group, numbered from 0.</summary>
    public IReadOnlyList<int> Units => Array.AsReadOnly(units);

    /// <summary>Checks that the groups can be cross-validated, which is quick.</summary>
    /// <exception cref="InputException">There is one group, or a group has under two individuals or clusters.</exception>
    public static Classifier Of(IReadOnlyList<Sample> groups, ClassificationOptions? options = null)
    {
        options ??= new();
        FlipLimits.CheckOptions(new FlipOptions { Level = options.Level }, threads: 1);
        if (groups.Count < 2)
            throw new InputException($"Classification was given {Wording.Count(groups.Count, "group")}.", "Give at least two.");
        var classifier = new Classifier([.. groups], options);
        var unitsOf = classifier.labels.Zip(classifier.units).Distinct().ToLookup(row => row.First);
        return groups.Where((_, label) => unitsOf[label].Count() < 2).FirstOrDefault() is not { } lone
            ? classifier
            : throw new InputException(
                $"Group {lone.Name} has only one individual or cluster, so nothing is left to learn it from once that is left out.",
                "Add specimens to it, or classify without it."
            );
    }

    /// <summary>An upper estimate of the memory that <see cref="Run"/> adds to a process.</summary>
    public long EstimateBytes(int unknown, int threads)
    {
        var (distances, training) = (LandmarkPair.Count(groups[0].LandmarkCount), (long)Math.Min(labels.Length, MostTraining));
        return 16L * distances * (labels.Length + unknown) + 24 * training * (distances + training) * Math.Min(threads, units.Max() + 1);
    }

    /// <param name="unknown">Specimens to assign by the rule that all the others give.</param>
    public ClassificationResult Run(Sample? unknown = null, Execution? execution = null)
    {
        execution ??= new();
        FlipLimits.CheckOptions(new FlipOptions(), execution.Threads);
        var all = Sample.Concatenate("the study", unknown is null ? groups : [.. groups, unknown]);
        var (features, unitCount) = (new ShapeFeatures(all), units.Max() + 1);
        var rows = Enumerable.Range(0, all.Count).Where(features.HasShape).ToArray();
        var known = Array.FindAll(rows, row => row < labels.Length);
        var singly = unitCount <= MostSingleUnits && (long)known.Length * features.Distances <= MostSingleValues;
        var folds = singly ? unitCount : Math.Min(unitCount, GroupedFolds);

        // Units are numbered group by group, so dealing them out spreads each group over the folds. The unknown are one fold more.
        int FoldOf(int row) => row < labels.Length ? units[row] % folds : folds;
        var (probabilities, shrinkage) = (new double[]?[all.Count], 0.0);
        var threads = new ParallelOptions { MaxDegreeOfParallelism = execution.Threads, CancellationToken = execution.Cancellation };
        Parallel.For(0, folds + 1, threads, fold =>
        {
            var training = Thinned(Array.FindAll(known, row => FoldOf(row) != fold));
            var shape = features.LearntFrom(training);
            var ofTraining = Array.ConvertAll(training, row => labels[row]);
            var rule = Discriminants.Fit([.. training.Select(shape)], ofTraining, groups.Count, execution.Cancellation);
            foreach (var row in rows.Where(row => FoldOf(row) == fold))
            {
                execution.Cancellation.ThrowIfCancellationRequested();
                probabilities[row] = rule?.Probabilities(shape(row));
            }
            if (fold == folds)
                shrinkage = rule?.Shrinkage ?? 1;
            execution.Progress?.Invoke(1.0 / (folds + 1));
        });

        List<Assignment> specimens = [.. probabilities.Select((own, row) => Assign(all.Specimens[row], row, own ?? []))];
        var judged = Array.FindAll(known, row => specimens[row].Assigned is not null);
        if (judged.Length == 0)
        {
            throw new InputException(
                "No specimen can be classified: no distance is known in every group and varies within them.",
                "Add specimens, or leave out the group that lacks the most landmarks."
            );
        }
        List<Caveat> caveats = [.. Doubts(specimens), .. Leaks(all, known, features, execution.Cancellation)];
        var chance = judged.CountBy(row => labels[row]).Max(group => group.Value) / (double)judged.Length;
        List<string> names = [.. groups.Select(group => group.Name)];
        return new(names, specimens, Accuracy(specimens, judged), chance, unitCount, folds, shrinkage, caveats);
    }

    /// <summary>An even spread of each group, which keeps a small group whole.</summary>
    private int[] Thinned(int[] rows) =>
        rows.Length <= MostTraining
            ? rows
            :
            [
                .. from row in rows
                group row by labels[row] into same
                let members = same.ToArray()
                from at in Spacing.Evenly(members.Length, Math.Max(FlipDesign.FewestInCell, MostTraining / groups.Count))
                select members[at],
            ];

    private Assignment Assign(string specimen, int row, double[] probabilities) =>
        new(
            specimen,
            Group: row < labels.Length ? groups[labels[row]].Name : null,
            Assigned: probabilities.Length == 0 ? null : groups[Array.IndexOf(probabilities, probabilities.Max())].Name,
            probabilities
        );

    /// <summary>Wilson's interval, for as many trials as there would be if the specimens of a unit were all right or all wrong.</summary>
    private IntervalEstimate Accuracy(List<Assignment> specimens, int[] judged)
    {
        var share = judged.Count(row => specimens[row].Assigned == specimens[row].Group) / (double)judged.Length;
        var trials = Math.Pow(judged.Length, 2) / judged.CountBy(row => units[row]).Sum(unit => (double)unit.Value * unit.Value);
        var pull = Math.Pow(Normal.InvCDF(0, 1, (1 + options.Level) / 2), 2) / trials;
        double Lower(double of) => of * of / (of + pull / 2 + Math.Sqrt(pull * of * (1 - of) + pull * pull / 4));
        return new(share, new Interval(Lower(share), 1 - Lower(1 - share)));
    }

    private IEnumerable<Caveat> Doubts(List<Assignment> specimens)
    {
        if (specimens.FindAll(one => one.Assigned is null).ConvertAll(one => one.Specimen) is [_, ..] left)
            yield return new("not-classified", $"Too few distances can be used to classify {Wording.List(left, 6)}.");
        if (labels.Length > MostTraining)
            yield return Caveat.Note("classification-subset", $"Each rule is fitted to at most {Wording.Whole(MostTraining)} specimens.");
    }

    private IEnumerable<Caveat> Leaks(Sample all, int[] known, ShapeFeatures features, CancellationToken cancellation)
    {
        var freedom = all.Dimensions * (2 * all.LandmarkCount - all.Dimensions - 1) / 2 - 1;
        double[][] shapes = [.. known.Select(features.LearntFrom(Thinned(known)))];
        var twins = RelatedSpecimens.Twins(shapes, Array.ConvertAll(known, row => units[row]), freedom, cancellation);
        if (twins.Count == 0)
            yield break;
        var pairs = twins.Select(pair => $"{all.Specimens[known[pair.Row]]} with {all.Specimens[known[pair.Twin]]}");
        yield return new(
            "near-duplicates",
            $"Some specimens are nearly copies of each other ({Wording.List(pairs, 3)}). If they are one individual, each helps to "
                + "classify the other and the accuracy is too high: say which specimens are one individual."
        );
    }
}
