using PuppeteerSharp;

namespace Ellipform.Reporting.Tests;

public class BrowserTests
{
    [Needs("chromium")]
    public async Task TheReport_LoadsAlone_SortsATable_TurnsThe3DView_AndFitsAPhone()
    {
        using var folder = new ScratchFolder();
        var address = new Uri(folder.Write("report.html", Rendered.Named("macaque-skulls")["report.html"])).AbsoluteUri;
        await using var browser = await Puppeteer.LaunchAsync(
            new()
            {
                ExecutablePath = NeedsAttribute.Find("chromium"),
                UserDataDir = folder["profile"],
                Timeout = 120_000,

                // Chromium will not start as root with its sandbox on.
                Args =
                [
                    "--disable-gpu",
                    "--disable-quic",
                    "--disable-component-update",
                    .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
                ],
            }
        );
        await using var page = await browser.NewPageAsync();
        var (faults, requests) = (new List<string>(), new List<string>());
        page.Console += (_, logged) => faults.Add(logged.Message.Text);
        page.PageError += (_, error) => faults.Add(error.Message);
        page.Request += (_, sent) => requests.Add(sent.Request.Url);
        await page.GoToAsync(address, timeout: 120_000);

        const string Ratios = "#table-ratios-male-female";
        Task<double[]> Column() =>
            page.EvaluateExpressionAsync<double[]>(
                $"[...document.querySelectorAll('{Ratios} td:nth-child(5)')].map(cell => +cell.textContent.replace('−', '-'))"
            );
        var unsorted = await Column();
        await page.ClickAsync($"{Ratios} th:nth-child(5) button");
        Assert.Equal(unsorted.Order(), await Column());
        await page.ClickAsync($"{Ratios} th:nth-child(5) button");
        Assert.Equal(unsorted.OrderDescending(), await Column());
        Assert.NotEqual(unsorted.Order(), unsorted);

        Task<string> Picture() => page.EvaluateExpressionAsync<string>("document.querySelector('canvas').toDataURL()");
        var before = await Picture();
        await page.HoverAsync("canvas");
        var box = await (await page.QuerySelectorAsync("canvas")).BoundingBoxAsync();
        await page.Mouse.DownAsync();
        await page.Mouse.MoveAsync(box.X + box.Width / 2 + 60, box.Y + box.Height / 2 + 20);
        await page.Mouse.UpAsync();
        Assert.NotEqual(before, await Picture());

        await page.SetViewportAsync(new() { Width = 360, Height = 700 });
        Assert.True(await page.EvaluateExpressionAsync<bool>("document.documentElement.scrollWidth <= 360"));
        Assert.True(
            await page.EvaluateExpressionAsync<bool>(
                "[...document.querySelectorAll('a[href^=\"#\"]')].every(link => document.getElementById(link.hash.slice(1)))"
            )
        );
        Assert.Empty(faults);
        Assert.Equal([address], requests.Where(url => !url.StartsWith("data:", StringComparison.Ordinal)));
    }
}
