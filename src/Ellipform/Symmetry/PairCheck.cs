namespace Ellipform;

/// <summary>Holds the pairs against the mean form. A pair is wrong if another fits much better, or it is far off.</summary>
internal static class PairCheck
{
    /// <summary>In radii, a miss that no better partner makes wrong, and one that is wrong even without a better partner.</summary>
    private const double Trifling = 0.02,
        Gross = 0.4;

    /// <summary>How many times better another partner must fit, and how many times the usual miss a wrong pair's must be.</summary>
    private const double Clearly = 3;

    private const double BeyondChance = 2.5;
    private const int MostNamed = 6;

    /// <returns>The landmarks that lie off the midline, and have nothing opposite them.</returns>
    public static List<int> Run(MirrorPlane plane, List<(int Left, int Right)> pairs, IReadOnlyList<string> names)
    {
        var partners = MirrorPlane.Partners(names.Count, pairs);

        // With few specimens a noisy landmark's mean strays, and that is no fault of its pair.
        double Miss(int landmark) =>
            plane.Miss(landmark, partners[landmark]) is var miss && miss > BeyondChance * plane.Chance(landmark, partners[landmark])
                ? miss
                : 0;
        bool FitsBetter(int landmark, int other) =>
            Miss(landmark) > Math.Max(Trifling, Clearly * Math.Max(plane.UsualMiss, plane.Miss(landmark, other)));
        int? Better(int landmark) =>
            plane.Nearest[landmark] is var other && FitsBetter(landmark, other) && FitsBetter(other, landmark) ? other : null;
        string Belongs(int landmark, int other) =>
            other == landmark ? $"{names[landmark]} lies on the midline" : $"{names[landmark]} mirrors {names[other]}";

        var (faults, unpaired) = (new List<string>(), new List<int>());
        foreach (var (left, right) in pairs)
        {
            var hints = new[] { left, right }
                .Where(end => Better(end) is not null)
                .Select(end => Belongs(end, Better(end)!.Value))
                .ToList();
            if (hints.Count > 0 || Miss(left) > Gross)
            {
                var instead = hints.Count > 0 ? $": {string.Join(", and ", hints)}" : "";
                faults.Add($"Landmarks {names[left]} and {names[right]} are paired, but are no mirror images in the mean form{instead}.");
            }
        }
        foreach (var landmark in plane.Present.Where(landmark => partners[landmark] == landmark))
        {
            if (Better(landmark) is not { } other)
            {
                if (Miss(landmark) > Gross)
                    unpaired.Add(landmark);
            }
            else if (partners[other] == other && landmark < other)
                faults.Add($"Landmarks {names[landmark]} and {names[other]} mirror each other in the mean form, but are not paired.");
        }
        if (faults.Count == 0)
            return unpaired;
        var more = faults.Count > MostNamed ? $" So it is with {Wording.Count(faults.Count - MostNamed, "more pair")}." : "";
        throw new InputException(
            string.Join(' ', faults.Take(MostNamed)) + more,
            "List every left landmark with its right one. A landmark that is not listed is taken to lie on the midline."
        );
    }
}
