using System.CommandLine;

namespace Ellipform.Cli;

/// <summary>The keys of one [[design]], as options.</summary>
internal sealed class DesignFlags(Command command)
{
    private readonly Option<string> formula = command.Text(
        "--formula",
        "TERMS",
        "Test a design instead of pairs of groups, such as \"size + group * sex\"."
    );

    private readonly Option<string> cluster = command.Text(
        "--cluster",
        "COLUMN",
        "What related specimens share, such as litter. Without --formula, the design is \"group\"."
    );

    public Study Apply(ParseResult parsed, Study study)
    {
        var shared = parsed.GetValue(cluster) is { } name ? new Mention(name) : null;
        if (parsed.GetValue(formula) is null && shared is null)
            return study;
        var terms = new Mention(Formula.Parse(parsed.GetValue(formula) ?? "group").ToString());
        return study with { Designs = [new DesignEntry(Name: terms, Formula: terms, shared)], NeedsTwoGroups = false };
    }
}
