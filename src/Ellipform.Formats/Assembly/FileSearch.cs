using System.Text;
using Microsoft.Extensions.FileSystemGlobbing;
using Microsoft.Extensions.FileSystemGlobbing.Abstractions;

namespace Ellipform.Formats;

/// <summary>Finds the files that a path, a folder or a glob stands for.</summary>
internal static class FileSearch
{
    // What lies beside landmark files in a folder: photographs, scans, meshes, notes and scripts.
    private const string Companions =
        ".jpg .jpeg .png .tif .tiff .bmp .gif .svg .ply .obj .stl .vtk .vtp .mtl .nrrd .nii .dcm .mrml .mrb "
        + ".md .pdf .doc .docx .html .tex .toml .r .rmd .rdata .rds .py .ipynb .sh .log .zip .gz .bak .tmp .css .scriban ";

    public static IReadOnlyList<string> Find(string pathOrPattern, string? baseFolder)
    {
        if (string.IsNullOrWhiteSpace(pathOrPattern) || pathOrPattern.Contains('\0'))
        {
            throw new InputException(
                "The path of the landmark file is empty or not valid.",
                "Give a file, a folder or a pattern such as skulls/*.fcsv."
            );
        }
        if (File.Exists(Locate(pathOrPattern, baseFolder)))
            return [pathOrPattern.Replace(Path.DirectorySeparatorChar, '/')];
        try
        {
            // A study written on Windows has backslashes wherever it is run.
            return Search(AsOnDisk(pathOrPattern.Replace('\\', '/'), baseFolder), baseFolder);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                "The folder cannot be searched.",
                "Check the path, and that you may read it.",
                Locate(pathOrPattern, baseFolder)
            );
        }
    }

    /// <summary>A path that opens from the current folder.</summary>
    public static string Locate(string path, string? baseFolder) => baseFolder is null or "" or "." ? path : Path.Combine(baseFolder, path);

    /// <summary>The path with its accents composed or not, part by part, as they are in the names on disk.</summary>
    public static string AsOnDisk(string path, string? baseFolder)
    {
        var parts = path.Split('/');
        foreach (var index in Enumerable.Range(0, parts.Length).Where(index => !Ascii.IsValid(parts[index])))
        {
            var folder = Locate(index == 0 ? "." : string.Join('/', parts[..index]) + "/", baseFolder);
            if (Path.Exists(Path.Combine(folder, parts[index])) || !Directory.Exists(folder))
                continue;
            var names = Directory.EnumerateFileSystemEntries(folder, "*", new EnumerationOptions()).Select(Path.GetFileName);
            parts[index] = names.FirstOrDefault(name => Words.Tidy(name!) == Words.Tidy(parts[index])) ?? parts[index];
        }
        return string.Join('/', parts);
    }

    /// <summary>Runs of digits compare as numbers, so skull2 comes before skull10, and letters without regard to case or culture.</summary>
    public static int CompareNaturally(string one, string other)
    {
        ReadOnlySpan<char> left = one,
            right = other;
        while (!left.IsEmpty && !right.IsEmpty)
        {
            var order = char.ToLowerInvariant(left[0]).CompareTo(char.ToLowerInvariant(right[0]));
            var (leftRun, rightRun) = (1, 1);
            if (char.IsAsciiDigit(left[0]) && char.IsAsciiDigit(right[0]))
            {
                (leftRun, rightRun) = (DigitRun(left), DigitRun(right));
                ReadOnlySpan<char> first = left[..leftRun].TrimStart('0'),
                    second = right[..rightRun].TrimStart('0');
                order = first.Length != second.Length ? first.Length - second.Length : first.SequenceCompareTo(second);
            }
            if (order != 0)
                return order;
            left = left[leftRun..];
            right = right[rightRun..];
        }
        return left.Length != right.Length ? left.Length - right.Length : string.CompareOrdinal(one, other);
    }

    private static int DigitRun(ReadOnlySpan<char> text) => text.IndexOfAnyExceptInRange('0', '9') is >= 0 and var end ? end : text.Length;

    private static List<string> Search(string path, string? baseFolder)
    {
        var place = Locate(path, baseFolder);
        if (File.Exists(place))
            return [path];
        var isFolder = Directory.Exists(place);
        if (!isFolder && !path.Contains('*'))
            throw new InputException("There is no such file or folder.", "Check the path.", place);

        var root = isFolder ? path.TrimEnd('/') + "/" : path[..(path.LastIndexOf('/', path.IndexOf('*')) + 1)];
        var folder = Locate(root.Length == 0 ? "." : root, baseFolder);
        var names = isFolder ? Directory.EnumerateFiles(folder).Select(file => Path.GetFileName(file)) : Match(folder, path[root.Length..]);
        var anyExtension = isFolder || path.EndsWith('*');
        var output = new OwnOutput(folder);
        var files = names
            .Where(name => !IsLitter(name) && !(anyExtension && IsCompanion(name)) && !output.Holds(name))
            .Select(name => root == "./" ? name : root + name)
            .ToList();
        if (files.Count == 0)
        {
            throw isFolder
                ? new InputException(
                    "The folder holds no landmark files.",
                    "To search its subfolders, give a pattern such as skulls/**/*.fcsv.",
                    place
                )
                : new InputException("No file matches this pattern.", "Check the folder and the extension.", place);
        }
        files.Sort(CompareNaturally);
        return files;
    }

    private static IEnumerable<string> Match(string folder, string pattern)
    {
        var matcher = new Matcher(StringComparison.OrdinalIgnoreCase).AddInclude(Words.Tidy(pattern));
        if (Ascii.IsValid(pattern))
            return Matches(matcher);

        // Names on disk may have their accents apart, so they are matched in composed form.
        return Matches(new Matcher().AddInclude(pattern.Contains('/') || pattern.Contains("**") ? "**/*" : "*"))
            .Where(path => matcher.Match(Words.Tidy(path)).HasMatches);

        IEnumerable<string> Matches(Matcher chosen) =>
            chosen.Execute(new DirectoryInfoWrapper(new DirectoryInfo(folder))).Files.Select(file => file.Path);
    }

    private static bool IsLitter(string path) =>
        path.Split('/')
            .Any(name =>
                name is ['.', ..] or ['~', '$', ..] or [.., '~'] or "__MACOSX" or "Icon\r" || name.Is("Thumbs.db") || name.Is("desktop.ini")
            );

    private static bool IsCompanion(string path) =>
        Words.Stem(path).ToLowerInvariant() is "readme" or "license" or "licence"
        || (
            Path.GetExtension(path) is { Length: > 1 } extension && Companions.Contains(extension + " ", StringComparison.OrdinalIgnoreCase)
        );
}
