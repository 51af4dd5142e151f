using System.Text;

namespace Ellipform.Pipeline.Tests;

/// <summary>Damaged study files and claims are read or refused. ELLIPFORM_TRIALS sets the number of copies, for a long run.</summary>
public sealed class DamagedInputTests : IDisposable
{
    private const string Header = "source,table,where,column,value,tolerance,known\n";

    private static readonly int Trials = int.TryParse(Environment.GetEnvironmentVariable("ELLIPFORM_TRIALS"), out var many) ? many : 500;

    private static readonly string[] Splinters =
    [
        .. "[]{}=\"'.,;#-+ \t\n\r\0\\\u0308\uFEFF".Select(letter => letter.ToString()),
        .. "[[ ]] \"\"\" [] {} 0 007 0_ 00x1 1e999 nan -inf 99999999999999999999 2024-02-30 10:30:00 true \\uD800 \\UFFFFFFFF".Split(' '),
        "0001-01-01T00:00:00+14:00",
        new('[', 80),
        string.Concat(Enumerable.Repeat("{a=", 80)),
        string.Concat(Enumerable.Repeat("a.", 80)),
    ];

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void StudyFiles_AreReadOrRefused() => Damage("*.toml", path => StudyReader.Read(path));

    [Fact]
    public void Claims_AreReadOrRefused() =>
        Damage("paper*.csv", path =>
            Assert.All(Claim.Read(path), claim => Assert.True(double.IsFinite(claim.Value) && claim.Tolerance >= 0))
        );

    [Theory]
    [InlineData("title = ", "[")]
    [InlineData("title = ", "{ a = ")]
    [InlineData("", "a.")]
    public void ADeepStudy_IsRefusedAtItsLine(string start, string level)
    {
        var deep = $"seed = 1\n\n{start}{string.Concat(Enumerable.Repeat(level, 5_000))}a = 1\nlevel = 0.9\n";
        var error = Assert.Throws<InputException>(() => StudyReader.Parse(deep, "study.toml"));
        Assert.Equal(("study.toml", 3), (error.File, error.Line.Value));
        Assert.Contains("nested more deeply", error.Message);
    }

    [Fact]
    public void AStudyCutOffAtABackslash_IsRefused() =>
        Assert.Equal(2, Assert.Throws<InputException>(() => StudyReader.Parse("seed = 1\ntitle = \"a\\", "study.toml")).Line);

    [Fact]
    public void NoBreakSpacesAroundKeys_AreSpaces() =>
        Assert.Equal(7, StudyReader.Parse("\u00a0seed\u00a0=\u00a07\n" + StudyFolder.Data, "study.toml").Seed);

    [Theory]
    [InlineData("NA", null)]
    [InlineData("no", null)]
    [InlineData("FALSE", null)]
    [InlineData("A misprint", "A misprint")]
    public void OnlyAReason_ExcusesAClaim(string cell, string known) =>
        Assert.Equal(known, Assert.Single(Claim.Read(folder.Write("claims.csv", $"{Header}Text,tests,test=T,p,0.1,0,{cell}\n"))).Known);

    [Fact]
    public void ClaimsCutOffAfterTheHeader_DrawAWarning()
    {
        using var bench = new Workbench();
        bench.Folder.Write("claims.csv", Header);
        bench.Run("claims = 'claims.csv'\n" + StudyFolder.Quick + StudyFolder.Data);
        Assert.Contains("claims.csv holds no claims", Assert.Single(bench.Results.Data.Warnings).Message);
    }

    private static byte[] Damaged(List<byte> bytes, RandomStream random)
    {
        for (var left = 1 + random.Next(3); left > 0 && bytes.Count > 0; left--)
        {
            var at = random.Next(bytes.Count);
            var length = Math.Min(random.Next(30), bytes.Count - at);
            var splinter = Encoding.UTF8.GetBytes(Splinters[random.Next(Splinters.Length)]);
            switch (random.Next(6))
            {
                case 0:
                    bytes.RemoveRange(at, random.Next(4) == 0 ? bytes.Count - at : length);
                    break;
                case 1:
                    bytes[at] = (byte)random.Next(256);
                    break;
                case 2:
                    bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, length));
                    break;
                case 3 when bytes.IndexOf((byte)'=', at) is > 0 and var sign && bytes.IndexOf((byte)'\n', sign) is > 0 and var end:
                    // A value of another kind leaves the syntax whole, and so reaches the code behind the parser.
                    bytes.RemoveRange(sign + 1, end - sign - 1);
                    bytes.InsertRange(sign + 1, splinter);
                    break;
                default:
                    bytes.InsertRange(at, splinter);
                    break;
            }
        }
        return [.. bytes];
    }

    private void Damage(string pattern, Action<string> read)
    {
        var files = Directory.GetFiles(Repository.File("tests/released"), pattern, SearchOption.AllDirectories);
        var originals = files.Order(StringComparer.Ordinal).Select(File.ReadAllBytes).ToList();
        var (random, path, refused) = (new RandomStream(12), folder["damaged"], 0);
        for (var trial = 0; trial < Trials; trial++)
        {
            File.WriteAllBytes(path, Damaged([.. originals[trial % originals.Count]], random));
            var error = Record.Exception(() => read(path));
            if (error is not (null or InputException { File: not null }))
                Assert.Fail($"Copy {trial}: {error}\n{File.ReadAllText(path)}");
            refused += error is null ? 0 : 1;
        }
        Assert.InRange(refused, Trials / 10, Trials - Trials / 20);
    }
}
