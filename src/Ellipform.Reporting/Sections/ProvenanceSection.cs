using System.Text.Json;

namespace Ellipform.Reporting;

/// <summary>What templates know as <c>provenance</c>: the readable part of provenance.json.</summary>
internal sealed class ProvenanceSection
{
    private const int MostInputs = 40,
        LongestSetting = 400;

    /// <summary>The others have no bearing on a simulation, whose scenarios have a table of their own.</summary>
    private static readonly string[] SimulationSettings =
    [
        "seed",
        "replicates",
        "level",
        "data",
        "landmarks",
        "specimens",
        "groups",
        "scaling",
        "size_variation",
        "claims",
    ];

    public ProvenanceSection(ReportContext report, string json)
    {
        var provenance = report.Results.Provenance;
        Versions = [.. provenance.Versions.Select(component => $"{component.Name} {component.Version}")];
        Seed = provenance.Settings.Seed;
        Steps = provenance.Steps.Count;
        InputTable = TableView.Of<InputFile>(
            "inputs",
            report.Say("caption_inputs"),
            null,
            provenance.Inputs,
            [new("File", file => file.Path, ColumnKind.Prose), new("SHA-256", file => file.Sha256, ColumnKind.Prose)],
            MostInputs
        );

        using var document = JsonDocument.Parse(json);
        var settings = document
            .RootElement.GetProperty("settings")
            .EnumerateObject()
            .Where(setting =>
                provenance.Settings.Simulation is null
                    ? setting.Name is not ("title" or "report")
                    : SimulationSettings.Contains(setting.Name)
            )
            .Select(setting => (setting.Name, Value: Flat(setting.Value)))
            .Where(setting => setting.Value.Length > 0);
        SettingTable = TableView.Of(
            "settings",
            report.Say("caption_settings"),
            null,
            settings,
            [
                new("Setting", setting => setting.Name, ColumnKind.Text),
                new(
                    "Value",
                    setting => setting.Value.Length > LongestSetting ? setting.Value[..LongestSetting] + "…" : setting.Value,
                    ColumnKind.Prose
                ),
            ]
        );

        var names = provenance.Steps.Select(step => step.Name).ToHashSet();
        StepTable = TableView.Of(
            "steps",
            report.Say("caption_steps"),
            null,
            provenance.Steps.GroupBy(step => KindOf(step.Name)),
            [
                new("Steps", kind => kind.Key, ColumnKind.Text),
                new("Number", kind => Wording.Whole(kind.Count())),
                new(
                    "They read",
                    kind =>
                        string.Join(
                            ", ",
                            kind.SelectMany(step => step.Inputs)
                                .Select(input => names.Contains(input) ? KindOf(input) : Plural(input))
                                .Distinct()
                        ),
                    ColumnKind.Prose
                ),
            ]
        );
    }

    public List<string> Versions { get; }

    public long Seed { get; }

    public int Steps { get; }

    public TableView? InputTable { get; }

    public TableView? SettingTable { get; }

    public TableView? StepTable { get; }

    private static string KindOf(string step) =>
        step.Split('/') switch
        {
            ["select", var what, ..] => $"select/{what}",
            ["ingest", "quality"] => step,
            var parts => parts[0],
        };

    private static string Plural(string input) =>
        input.Split(' ', 2) is ["file" or "group" or "attribute" or "setting", _] parts ? parts[0] + "s" : input;

    /// <summary>JSON without its quotes and braces, less what is empty.</summary>
    private static string Flat(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Object => string.Join(
                ", ",
                value
                    .EnumerateObject()
                    .Select(member => (member.Name, Text: Flat(member.Value)))
                    .Where(member => member.Text.Length > 0)
                    .Select(member =>
                        member.Text.Contains(" = ", StringComparison.Ordinal)
                            ? $"{member.Name} ({member.Text})"
                            : $"{member.Name} = {member.Text}"
                    )
            ),
            JsonValueKind.Array => string.Join("; ", value.EnumerateArray().Select(Flat)),
            JsonValueKind.String => value.GetString()!,
            _ => value.GetRawText(),
        };
}
