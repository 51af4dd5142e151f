namespace Ellipform.Pipeline;

/// <summary>One analysis: its study keys, and the work that they ask for. Its settings are its own part of <see cref="Study"/>.</summary>
internal interface IAnalysis
{
    /// <summary>The kind of study that may ask for it.</summary>
    StudyKind Kind { get; }

    /// <summary>Its keys and tables at the top of a study file.</summary>
    IReadOnlyList<string> Keys { get; }

    /// <summary>The code that its steps depend on, from <see cref="CodeFingerprint.OfAnalysis"/>.</summary>
    CodeFingerprint Code { get; }

    /// <summary>The study with this analysis's settings read into it.</summary>
    Study Read(TomlSection root, Study study);

    /// <summary>Whether it answers what comparing every pair of groups would, so that only the listed comparisons are made.</summary>
    bool ReplacesPairs(Study study) => false;

    /// <summary>Changes or checks the selected specimens before anything else sees them, the data checks included.</summary>
    Dataset Prepare(Study study, StepRunner runner, Dataset data) => data;

    /// <summary>Checks the settings against the data, before any statistic is computed.</summary>
    /// <returns>Null where the study does not ask for it.</returns>
    IPlan? Plan(StudyGraph graph);
}

internal interface IPlan
{
    /// <summary>The stage in which it starts.</summary>
    Stage Stage { get; }

    /// <summary>About the most memory that its steps and tables take.</summary>
    long Bytes => 0;

    /// <param name="estimates">The fits and the selected model; null before <see cref="Stage.Bootstrap"/>, and in a simulation.</param>
    /// <returns>Null where a dry run or an early stop left steps out.</returns>
    IResult? Run(AnalysisResults? estimates);
}

/// <summary>What an analysis found, adjusted p-values and verdicts included. The report only shows it.</summary>
internal interface IResult
{
    IEnumerable<Table> Tables { get; }

    IEnumerable<StudyCaveat> Caveats { get; }
}
