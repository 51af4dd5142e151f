using System.ComponentModel;
using System.Diagnostics;

namespace Ellipform.Reporting;

/// <summary>A TeX engine on the PATH, run in a scratch folder with shell escape off.</summary>
internal sealed class TexProgram(string name, string path)
{
    private static readonly string[] Engines = ["pdflatex", "lualatex", "xelatex"];
    private static readonly TimeSpan LongestRun = TimeSpan.FromMinutes(5);

    public string Name => name;

    public static TexProgram? Find()
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);
        foreach (var engine in Engines)
        {
            foreach (var folder in folders)
            {
                var path = Path.Combine(folder, OperatingSystem.IsWindows() ? engine + ".exe" : engine);
                if (File.Exists(path))
                    return new(engine, Path.GetFullPath(path));
            }
        }
        return null;
    }

    public byte[] Typeset(IReadOnlyList<OutputFile> files, CancellationToken cancellation)
    {
        DirectoryInfo? scratch = null;
        try
        {
            scratch = Directory.CreateTempSubdirectory("ellipform-tex-");
            foreach (var file in files)
            {
                var target = Path.Combine(scratch.FullName, file.Name);
                Directory.CreateDirectory(Path.GetDirectoryName(target)!);
                File.WriteAllBytes(target, file.Bytes);
            }

            // The built-in template needs one pass. A user's may have references that need more.
            var passes = 1;
            while (Pass(scratch.FullName, cancellation).Contains("There were undefined references", StringComparison.Ordinal) && passes < 2)
                passes++;
            return File.ReadAllBytes(Path.Combine(scratch.FullName, "report.pdf"));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or Win32Exception)
        {
            throw Failure(error.Message);
        }
        finally
        {
            scratch?.Delete(recursive: true);
        }
    }

    private string Pass(string folder, CancellationToken cancellation)
    {
        var start = new ProcessStartInfo(path, ["-no-shell-escape", "-interaction=nonstopmode", "-halt-on-error", "report.tex"])
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // A fixed date keeps the PDF's bytes the same from run to run.
        (start.Environment["SOURCE_DATE_EPOCH"], start.Environment["FORCE_SOURCE_DATE"]) = ("0", "1");
        using var process = Process.Start(start)!;
        process.StandardInput.Close();
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(LongestRun);
        using var stop = limit.Token.Register(() => process.Kill(entireProcessTree: true));
        process.BeginErrorReadLine();
        var log = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        cancellation.ThrowIfCancellationRequested();
        return process.ExitCode == 0
            ? log
            : throw Failure(
                log.Split('\n').FirstOrDefault(line => line.StartsWith('!'))?.TrimStart('!', ' ') ?? "it stopped without a message"
            );
    }

    private TypesettingException Failure(string cause) =>
        new(
            $"There is no report.pdf, because {name} failed: {cause.Trim().TrimEnd('.')}. Run {name} on report.tex to see its log. "
                + "The report needs the packages of Debian's texlive-latex-recommended and lmodern."
        );
}
