namespace Ellipform.Pipeline;

/// <summary>Reads the keys of the classical tests and intervals.</summary>
internal static class TestSettingsReader
{
    /// <summary>Allowed at the top of a study, and in each comparison.</summary>
    public static readonly string[] Keys = ["t_null", "intervals", "shape_scale", "shape_log"];

    private enum NamedScale
    {
        TotalLeastSquares,
        None,
    }

    public static TestSettings Read(TomlSection section, TestSettings defaults)
    {
        var tests = defaults with
        {
            TNull = section["t_null"]?.Choice<TNull>() ?? defaults.TNull,
            Intervals = section["intervals"]?.Choice<IntervalMethod>() ?? defaults.Intervals,
            ShapeLog = section["shape_log"]?.Switch() ?? defaults.ShapeLog,
        };
        return section["shape_scale"] switch
        {
            null => tests,
            { IsList: true } pair => tests with { ShapeScale = ShapeScale.Distance, ScaleBetween = StudyReader.TwoLandmarks(pair) },
            var named => tests with
            {
                ShapeScale = named.Choice<NamedScale>() == NamedScale.None ? ShapeScale.None : ShapeScale.TotalLeastSquares,
                ScaleBetween = null,
            },
        };
    }
}
