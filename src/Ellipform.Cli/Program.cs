using System.CommandLine;
using System.CommandLine.Help;
using System.Globalization;
using Ellipform;
using Ellipform.Cli;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.DefaultThreadCurrentUICulture = CultureInfo.InvariantCulture;
using var interruption = new Interruption();
try
{
    var root = Tool.Define(args, interruption.Token);
    var parsed = root.Parse(Arguments.Arranged(root, args), new ParserConfiguration { ResponseFileTokenReplacer = null });
    if (parsed.Errors.Count == 0 || parsed.Action is HelpAction)
        return parsed.Invoke(new() { EnableDefaultExceptionHandler = false });
    return Terminal.Fail(Tool.Complaint(parsed), ExitCode.BadInput);
}
catch (Exception error)
{
    if (Environment.GetEnvironmentVariable("ELLIPFORM_TRACE") is not null)
        Terminal.Say(error.ToString());
    return (error is AggregateException many ? many.Flatten().InnerExceptions[0] : error) switch
    {
        InputException input => Terminal.Fail(input.Message, ExitCode.BadInput),
        OperationCanceledException => Interruption.Stopped(),
        StorageException or IOException or UnauthorizedAccessException => Terminal.Fail(error.Message, ExitCode.Failure),
        OutOfMemoryException => Terminal.Fail(
            "The machine ran out of memory. Finished steps are kept: try fewer threads, replicates or landmarks.",
            ExitCode.Failure
        ),
        var fault => Terminal.Fail(
            $"Ellipform has a fault: {fault.Message} Please report it, with the output of a run under ELLIPFORM_TRACE=1.",
            ExitCode.Failure
        ),
    };
}
