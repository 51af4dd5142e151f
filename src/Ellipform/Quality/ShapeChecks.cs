namespace Ellipform;

/// <summary>Swapped and stray landmarks, which show as distances far from those of the group.</summary>
internal static class ShapeChecks
{
    private const int FewestForOutliers = 5,
        MostExamined = 200,
        MostSwaps = 5;

    // Groups differ in earnest, so a swap between them must account for nearly all of their difference.
    private const double WholeGroupGain = 10;

    public static void Specimens(Sample group, TypicalForm typical, FindingList findings)
    {
        if (group.LandmarkCount < 3)
            return;
        var worst = new double[group.Count];
        for (var specimen = 0; specimen < group.Count; specimen++)
            worst[specimen] = typical.Misfits(typical.Resized(group.Specimen(specimen))).Max();

        var (search, limit) = (new SwapSearch(typical, group.Dimensions, group.Count), OutlierLimit(group.Count));
        var suspects = Enumerable.Range(0, group.Count).Where(specimen => worst[specimen] > search.LeastMisfit);
        foreach (var (rank, specimen) in suspects.OrderByDescending(specimen => worst[specimen]).Index())
        {
            if (rank >= MostExamined && worst[specimen] <= limit)
                break;
            var (name, points) = (group.Specimens[specimen], group.Specimen(specimen).ToArray());
            for (var round = 0; rank < MostExamined && round < MostSwaps && search.Best(points) is { } swap; round++)
            {
                ReportSwap(group, name, swap, findings);
                points = swap.Undo(points, group.Dimensions);
            }
            if (worst[specimen] > limit)
                ReportOutlier(group, name, points, typical, limit, findings);
        }
    }

    /// <summary>Two files digitised in different orders leave every specimen at home in its own group.</summary>
    public static void WholeGroup(Sample group, TypicalForm own, Sample other, TypicalForm standard, FindingList findings)
    {
        var points = own.MostTypical().Points.ToArray();
        if (
            new SwapSearch(standard, group.Dimensions, 1).Best(points) is not { } swap
            || swap.Before < WholeGroupGain * swap.After
            || swap.Before < OutlierLimit(FewestForOutliers)
        )
        {
            return;
        }
        var (one, second) = (group.Landmarks[swap.One], group.Landmarks[swap.Other]);
        findings.Add(
            "swap",
            group.Name,
            [],
            [one, second],
            $"Landmarks {one} and {second} are probably swapped between the groups {group.Name} and {other.Name}: {Evidence(swap, group)} "
                + "Check that both were digitised in the same order."
        );
    }

    /// <summary>The misfit past which a specimen is outlying: 5 spreads, and more where few specimens leave them uncertain.</summary>
    private static double OutlierLimit(int specimens) =>
        specimens < FewestForOutliers ? double.PositiveInfinity : Math.Pow(5 + 10.0 / specimens, 2);

    private static void ReportSwap(Sample group, string specimen, Swap swap, FindingList findings)
    {
        var (one, other) = (group.Landmarks[swap.One], group.Landmarks[swap.Other]);
        findings.Add(
            "swap",
            group.Name,
            [specimen],
            [one, other],
            $"Landmarks {one} and {other} are probably swapped in specimen {specimen} of {group.Name}: {Evidence(swap, group)} "
                + "Check the specimen, then correct the file or exclude it."
        );
    }

    private static string Evidence(Swap swap, Sample group) =>
        $"their distances lie {Deviations(swap.Before)} robust standard deviations from the usual ones, and {Deviations(swap.After)} once "
        + "they are exchanged."
        + (
            swap.Rival is { } rival
                ? $" For a mirror image, exchanging {group.Landmarks[rival.One]} and {group.Landmarks[rival.Other]} would fit too."
                : ""
        );

    private static void ReportOutlier(
        Sample group,
        string specimen,
        double[] points,
        TypicalForm typical,
        double limit,
        FindingList findings
    )
    {
        var misfits = typical.Misfits(typical.Resized(points));
        if (misfits.Max() <= limit)
            return;

        // A stray point also spoils the size and every other landmark's distance to it, so blame the one whose absence helps most.
        var (blamed, rest) = SwapSearch
            .Worst(misfits)
            .Select(landmark =>
            {
                var without = points.ToArray();
                Array.Fill(without, double.NaN, landmark * group.Dimensions, group.Dimensions);
                return (Landmark: landmark, Left: typical.Misfits(typical.Resized(without)));
            })
            .MinBy(trial => trial.Left.Sum());
        List<string> others =
        [
            .. SwapSearch.Worst(rest).Where(landmark => rest[landmark] > limit).Select(landmark => group.Landmarks[landmark]),
        ];
        findings.Add(
            "outlier",
            group.Name,
            [specimen],
            [group.Landmarks[blamed], .. others],
            $"Specimen {specimen} of {group.Name} is outlying, most of all at landmark {group.Landmarks[blamed]}, whose distances lie "
                + $"{Deviations(misfits[blamed])} robust standard deviations from the usual ones. "
                + (
                    others.Count == 0
                        ? "Without that landmark it is not outlying. Check the point, then correct it or exclude the specimen."
                        : $"It is also far out at {FindingList.Named("landmark", others)}. Check the points and their order, "
                            + "then correct them or exclude the specimen."
                )
        );
    }

    private static string Deviations(double misfit) =>
        Math.Sqrt(misfit) is var root && root is >= 10 and < 1e15
            ? Wording.Whole((long)Math.Round(root))
            : Wording.Number(Math.Round(root, 1), 2);
}
