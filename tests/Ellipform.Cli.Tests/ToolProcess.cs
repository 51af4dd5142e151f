using System.Diagnostics;
using System.Text;

namespace Ellipform.Cli.Tests;

internal sealed record Finished(int Code, string Output, string Messages)
{
    public Finished Succeeded()
    {
        Assert.True(Code == 0, Messages);
        return this;
    }

    public void Failed(int code, string message)
    {
        Assert.Contains(message, Messages);
        Assert.DoesNotContain("   at ", Messages);
        Assert.Equal(code, Code);
    }
}

/// <summary>The real tool, as a process of its own.</summary>
internal sealed class ToolProcess : IDisposable
{
    private readonly Process process;
    private readonly Task<string> output,
        messages;

    /// <param name="shell">A shell command that ends by running its arguments, to set limits or variables first.</param>
    public ToolProcess(ScratchFolder folder, string arguments, string shell = null)
    {
        string[] command =
        [
            "dotnet",
            Path.Combine(AppContext.BaseDirectory, "Ellipform.Cli.dll"),
            .. arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries),
        ];
        command = shell is null ? command : ["sh", "-c", $"{shell} \"$@\"", "sh", .. command];
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = folder.Root,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };

        // So that what a killed run leaves behind goes with the folder.
        start.Environment["TMPDIR"] = Directory.CreateDirectory(folder[".ellipform/temporary"]).FullName;
        process = Process.Start(start);
        (output, messages) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
    }

    public static Finished Run(ScratchFolder folder, string arguments, string shell = null)
    {
        using var tool = new ToolProcess(folder, arguments, shell);
        return tool.Wait();
    }

    public Finished Wait()
    {
        Assert.True(process.WaitForExit(TimeSpan.FromMinutes(3)), "The tool hangs.");
        return new(process.ExitCode, output.Result, messages.Result);
    }

    /// <summary>Returns as soon as the condition holds or the process ends.</summary>
    public void WaitUntil(Func<bool> condition)
    {
        while (!process.HasExited && !condition())
            Thread.Sleep(1);
    }

    public void Interrupt()
    {
        using var signal = Process.Start("sh", ["-c", $"kill -INT {process.Id}"]);
        signal.WaitForExit();
    }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
        process.Dispose();
    }
}
