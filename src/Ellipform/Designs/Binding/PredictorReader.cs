using System.Globalization;

namespace Ellipform;

/// <summary>Decides whether an attribute's text is numbers or labels, and refuses what is neither.</summary>
/// <param name="specimens">Each row's name, for messages.</param>
internal sealed class PredictorReader(string[] specimens, List<Caveat> caveats)
{
    /// <summary>Whole numbers with no more distinct values than this may well be codes.</summary>
    private const int FewValues = 6;

    /// <summary>Squares of larger numbers, multiplied in an interaction, would overflow.</summary>
    private const double Largest = 1e30;

    private static readonly string[] LabelNames =
    [
        .. "id ind individual specimen animal subject litter dam sire family cage tank clutch nest colony".Split(' '),
        .. "batch block plot site locality population pop strain line group code observer".Split(' '),
    ];

    /// <param name="attribute">As the data spell it.</param>
    public Predictor Read(FormulaVariable variable, string attribute, string[] values)
    {
        if (variable.Reading == Reading.Factor || (variable.Reading == Reading.Plain && attribute == AttributeTable.Group))
            return Labels(variable, values);
        var (numbers, words) = (new double[values.Length], new List<int>());
        for (var row = 0; row < values.Length; row++)
        {
            if (!IsNumber(values[row], out numbers[row]))
                words.Add(row);
        }
        if (words.Count == 0)
            return Numbers(variable, attribute, numbers);
        CheckWords(variable, values, words);
        return Labels(variable, values);
    }

    private static bool IsNumber(string text, out double number) =>
        double.TryParse(text.Replace('−', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out number) && Math.Abs(number) < Largest;

    private static InputException Fault(string cause, string remedy) => new(cause, remedy) { Code = DesignFaults.BadAttribute };

    private static string AsFactor(FormulaVariable variable) => $"factor({FormulaVariable.Quote(variable.Name)})";

    private void CheckWords(FormulaVariable variable, string[] values, List<int> words)
    {
        var orLabels = $"If they are labels, write {AsFactor(variable)}.";
        if (words.TrueForAll(row => IsNumber(values[row].Replace(',', '.'), out _)))
        {
            throw Fault(
                $"The values of {variable.Name} have commas, as in \"{values[words[0]]}\" for {specimens[words[0]]}.",
                $"Write numbers with a decimal point and no separator of thousands. {orLabels}"
            );
        }
        if (variable.Reading == Reading.Log || 2 * words.Count < values.Length)
        {
            var rule = variable.Reading == Reading.Log ? $"{variable.Text} needs numbers" : $"Most values of {variable.Name} are numbers";
            throw Fault(
                $"{rule}, but there is {Wording.List(words.Select(row => $"\"{values[row]}\" for {specimens[row]}"), most: 4)}.",
                $"Give a number, or NA where it is not known. {orLabels}"
            );
        }
    }

    private Factor Labels(FormulaVariable variable, string[] values)
    {
        var factor = new Factor(variable.Text, values);
        if (factor.Levels is [var only])
            throw Fault($"{variable.Text} is {only} in every specimen, so it has nothing to compare.", "Leave it out of the formula.");
        var spellings = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var level in factor.Levels)
        {
            if (spellings.TryAdd(level, level))
                continue;
            var message = $"{variable.Text} has the levels {spellings[level]} and {level}, which differ only in case.";
            caveats.Add(new("levels-alike", $"{message} They are kept apart: if they are the same, spell them alike."));
        }
        return factor;
    }

    private Covariate Numbers(FormulaVariable variable, string attribute, double[] numbers)
    {
        if (!(Covariate.StandardDeviation(numbers) > Math.Max(1e-12 * Math.Abs(numbers[0]), 1 / Largest)))
            throw Fault($"{variable.Name} is {Wording.Number(numbers[0])} in every specimen.", "Leave it out of the formula.");
        if (variable.Reading == Reading.Plain)
        {
            if (Array.TrueForAll(numbers, double.IsInteger))
                WarnOfLabels(variable, attribute, numbers);
            return Covariate.PerRoundStep(variable.Text, numbers);
        }

        var (logarithms, offenders) = (new double[numbers.Length], new List<string>());
        for (var row = 0; row < numbers.Length; row++)
        {
            logarithms[row] = Math.Log(numbers[row]);
            if (numbers[row] <= 0)
                offenders.Add($"{Wording.Number(numbers[row])} for {specimens[row]}");
        }
        return offenders.Count == 0
            ? Covariate.PerDoubling(variable.Text, logarithms)
            : throw Fault(
                $"{variable.Text} needs values above 0, but there is {Wording.List(offenders, most: 4)}.",
                $"Write {FormulaVariable.Quote(variable.Name)} without log(), or give NA where a value is not known."
            );
    }

    private void WarnOfLabels(FormulaVariable variable, string attribute, double[] numbers)
    {
        var distinct = new HashSet<double>(numbers).Count;
        var words = attribute.Split(['_', '.', ' ', '-'], StringSplitOptions.RemoveEmptyEntries);
        var last = words is [.., var word, "no" or "number" or "nr"] ? word : words.LastOrDefault(attribute);
        var named = LabelNames.Contains(last, StringComparer.OrdinalIgnoreCase) || last.EndsWith("ID", StringComparison.Ordinal);
        if (!named && (distinct > FewValues || 2 * distinct > numbers.Length))
            return;
        var found = $"{variable.Text} has {Wording.Count(distinct, "distinct whole number")}, and is fitted as a quantity, with one slope.";
        var orCluster = named ? ", or name it as the design's cluster if it marks related specimens" : "";
        caveats.Add(new("numbers-as-labels", $"{found} If the numbers are labels, write {AsFactor(variable)}{orCluster}."));
    }
}
