using System.Collections.ObjectModel;
using System.Globalization;
using System.Text.Json.Serialization;

namespace Ellipform;

/// <summary>n specimens, each with the same K landmarks in D = 2 or 3 dimensions. Checked once and never changed.</summary>
/// <remarks>A landmark is missing as a whole, and its coordinates are then NaN. Specimen names need not be unique.</remarks>
public sealed class Sample
{
    private readonly double[] values;

    /// <param name="name">The group's name, used in messages.</param>
    /// <param name="coordinates">n × K × D values: specimen after specimen, and within one, landmark after landmark.</param>
    public Sample(
        string name,
        IReadOnlyList<string> landmarks,
        IReadOnlyList<string> specimens,
        int dimensions,
        IReadOnlyList<double> coordinates
    )
    {
        CheckSizes(name, landmarks, specimens.Count, dimensions, coordinates.Count);
        (Name, Landmarks, Specimens, Dimensions, values) = (name, [.. landmarks], [.. specimens], dimensions, [.. coordinates]);
        Records = BareRecords(name, Specimens);
        for (var start = 0; start < values.Length; start += dimensions)
        {
            var point = values.AsSpan(start, dimensions);
            foreach (var value in point)
            {
                if (double.IsInfinity(value))
                {
                    throw new InputException(
                        $"Landmark {landmarks[start / dimensions % LandmarkCount]} of specimen {specimens[start / Stride]} is infinite.",
                        "Give a finite number, or mark the landmark as missing."
                    );
                }
                if (double.IsNaN(value))
                {
                    point.Fill(double.NaN);
                    HasMissing = true;
                }
            }
        }
    }

    private Sample(Sample source, SpecimenRecord[] records)
    {
        (Name, Landmarks, Dimensions, values) = (source.Name, source.Landmarks, source.Dimensions, source.values);
        (Specimens, Records, HasMissing) = ([.. records.Select(record => record.Name)], Array.AsReadOnly(records), source.HasMissing);
    }

    public string Name { get; }

    public IReadOnlyList<string> Landmarks { get; }

    public IReadOnlyList<string> Specimens { get; }

    /// <summary>One for each specimen, in order. Unless others are given, they have no source or attributes.</summary>
    [JsonInclude]
    public IReadOnlyList<SpecimenRecord> Records { get; private init; }

    public int Dimensions { get; }

    /// <summary>Specimen after specimen, and within one, landmark after landmark.</summary>
    public IReadOnlyList<double> Coordinates => Array.AsReadOnly(values);

    /// <summary>The number of specimens, n.</summary>
    public int Count => Specimens.Count;

    public int LandmarkCount => Landmarks.Count;

    public bool HasMissing { get; }

    private int Stride => LandmarkCount * Dimensions;

    /// <summary>One specimen, K × D.</summary>
    public ReadOnlyMatrix this[int specimen] => new(LandmarkCount, Dimensions, Specimen(specimen).ToArray());

    /// <summary>A sample of K × D configurations, with specimens and, unless named, landmarks numbered from 1.</summary>
    public static Sample Of(string name, IEnumerable<ReadOnlyMatrix> specimens, IReadOnlyList<string>? landmarks = null)
    {
        var all = specimens.ToList();
        if (all.Count == 0)
            throw new InputException($"Group {name} has no specimens.", "Give at least one.");
        var odd = all.FindIndex(specimen => specimen.Rows != all[0].Rows || specimen.Columns != all[0].Columns);
        if (odd >= 0)
        {
            throw new InputException(
                $"Specimen {odd + 1} of {name} is {all[odd].Rows} × {all[odd].Columns}, but the first is {all[0].Rows} × {all[0].Columns}.",
                "Give every specimen the same landmarks and axes."
            );
        }
        return new(
            name,
            landmarks ?? Numbered(all[0].Rows),
            Numbered(all.Count),
            all[0].Columns,
            [.. all.SelectMany(specimen => specimen.Values)]
        );
    }

    /// <summary>The specimens of samples that have the same landmarks, one sample after another, with their records.</summary>
    public static Sample Concatenate(string name, IReadOnlyList<Sample> samples)
    {
        if (samples is not [var first, ..])
            throw new InputException($"Group {name} has no specimens.", "Give at least one.");
        if (samples.FirstOrDefault(one => one.Dimensions != first.Dimensions || !one.Landmarks.SequenceEqual(first.Landmarks)) is { } odd)
            throw new InputException($"Groups {first.Name} and {odd.Name} have different landmarks.", "Give both the same landmarks.");
        string[] specimens = [.. samples.SelectMany(sample => sample.Specimens)];
        return new(name, first.Landmarks, specimens, first.Dimensions, [.. samples.SelectMany(sample => sample.values)])
        {
            Records = [.. samples.SelectMany(sample => sample.Records)],
        };
    }

    /// <summary>One specimen's K × D coordinates, landmark after landmark, without a copy.</summary>
    public ReadOnlySpan<double> Specimen(int specimen) => values.AsSpan(specimen * Stride, Stride);

    public bool IsMissing(int specimen, int landmark) => double.IsNaN(Specimen(specimen)[landmark * Dimensions]);

    /// <summary>Writes one specimen's squared distances in <see cref="LandmarkPair"/> order; NaN where a landmark is missing.</summary>
    public void SquaredDistances(int specimen, Span<double> destination) => FormMatrix.Squared(Specimen(specimen), Dimensions, destination);

    public Sample Named(string name) => new(name, Landmarks, Specimens, Dimensions, values) { Records = Records };

    /// <summary>The same coordinates with a record for each specimen, whose name it then bears.</summary>
    public Sample WithRecords(IEnumerable<SpecimenRecord> records)
    {
        var given = records.ToArray();
        return given.Length == Count
            ? new Sample(this, given)
            : throw new InputException(
                $"{Name} has {Wording.Count(Count, "specimen")}, but {Wording.Count(given.Length, "record")}.",
                "Give one record for each specimen."
            );
    }

    /// <summary>The specimens at these positions, which may repeat.</summary>
    public Sample SelectSpecimens(IEnumerable<int> specimens)
    {
        var chosen = specimens.ToArray();
        var selected = new double[chosen.Length * Stride];
        for (var position = 0; position < chosen.Length; position++)
            Specimen(chosen[position]).CopyTo(selected.AsSpan(position * Stride));
        return new(Name, Landmarks, [.. chosen.Select(specimen => Specimens[specimen])], Dimensions, selected)
        {
            Records = RecordsAt(Records, chosen),
        };
    }

    /// <summary>The landmarks at these positions, in this order, under their original names.</summary>
    public Sample SelectLandmarks(IEnumerable<int> landmarks)
    {
        var chosen = landmarks.ToArray();
        var selected = new List<double>(Count * chosen.Length * Dimensions);
        for (var specimen = 0; specimen < Count; specimen++)
            foreach (var landmark in chosen)
                selected.AddRange(Specimen(specimen).Slice(landmark * Dimensions, Dimensions));
        return new(Name, [.. chosen.Select(landmark => Landmarks[landmark])], Specimens, Dimensions, selected) { Records = Records };
    }

    /// <summary>The specimens that have every landmark, perhaps none.</summary>
    public Sample CompleteSpecimens() =>
        HasMissing ? SelectSpecimens(Enumerable.Range(0, Count).Where(specimen => !Specimen(specimen).Contains(double.NaN))) : this;

    // These two are static, so that the records keep no coordinates alive.
    private static ComputedList<SpecimenRecord> BareRecords(string group, IReadOnlyList<string> names) =>
        new(names.Count, index => new SpecimenRecord(
            Id: string.Create(CultureInfo.InvariantCulture, $"{group}#{index + 1}"),
            names[index],
            Source: null,
            ReadOnlyDictionary<string, string>.Empty
        ));

    private static ComputedList<SpecimenRecord> RecordsAt(IReadOnlyList<SpecimenRecord> records, int[] positions) =>
        new(positions.Length, index => records[positions[index]]);

    private static string[] Numbered(int count) =>
        [.. Enumerable.Range(1, count).Select(number => number.ToString(CultureInfo.InvariantCulture))];

    private static void CheckSizes(string name, IReadOnlyList<string> landmarks, int specimens, int dimensions, int coordinates)
    {
        if (dimensions is not (2 or 3))
            throw new InputException(
                $"Landmarks must have 2 or 3 coordinates, but those of {name} have {dimensions}.",
                "Give x, y and, in 3D, z."
            );
        if (landmarks.Count is < 1 or > Limits.Landmarks)
            throw new InputException(
                $"{name} has {Wording.Count(landmarks.Count, "landmark")}.",
                $"Give between 1 and {Wording.Whole(Limits.Landmarks)}."
            );
        if (specimens > Limits.Specimens)
            throw new InputException(
                $"{name} has {Wording.Count(specimens, "specimen")}.",
                $"Give at most {Wording.Whole(Limits.Specimens)}."
            );
        if (landmarks.GroupBy(landmark => landmark).FirstOrDefault(same => same.Count() > 1) is { } repeated)
            throw new InputException($"Two landmarks of {name} are both named {repeated.Key}.", "Give each landmark its own name.");
        if (coordinates != (long)specimens * landmarks.Count * dimensions)
        {
            throw new InputException(
                $"{name} has {coordinates} coordinates, not {specimens} specimens × {landmarks.Count} landmarks × {dimensions} axes.",
                "Give every coordinate, with NaN for a missing one."
            );
        }
    }
}
