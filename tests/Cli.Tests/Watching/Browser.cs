using System.Collections.Concurrent;
using PuppeteerSharp;

namespace ActorSat.Cli.Tests.Watching;

/// <summary>For tests that need Chromium. CI sets CHROMIUM, so there they fail and are never skipped.</summary>
internal sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() =>
        Skip = OperatingSystem.IsLinux() && Browser.Executable is not null ? null : "Needs Linux, and Chromium on the PATH.";
}

/// <param name="Faults">Console messages, exceptions, requests, and charts that show nothing.</param>
/// <param name="Charts">The titles of the charts.</param>
/// <param name="Text">All text that the page showed, in any view.</param>
public sealed record Visit(string[] Faults, string[] Charts, string Text);

/// <summary>One headless Chromium, cut off from the network.</summary>
public sealed class Browser : IAsyncLifetime
{
    // Steps through the first, the second and the last view of each chart, and looks for marks inside its plotting area.
    private const string Inspect = """
        async () => {
          const [faults, charts, texts] = [[], [], []];
          for (const figure of document.querySelectorAll('figure')) {
            const title = figure.querySelector('h2').textContent, chooser = figure.querySelector('input, select');
            const last = !chooser ? 0 : chooser.options ? chooser.options.length - 1 : chooser.max;
            charts.push(title);
            for (const view of chooser ? [0, 1, last] : [0]) {
              if (view) Object.assign(chooser, { value: view }).dispatchEvent(new Event('input'));
              await new Promise(requestAnimationFrame);
              const area = figure.querySelector('.nsewdrag').getBoundingClientRect();
              const shown = [...figure.querySelectorAll('.cartesianlayer .trace path')].map(it => it.getBoundingClientRect())
                .filter(it => it.width + it.height > 0 && it.right >= area.left && it.left <= area.right
                  && it.bottom >= area.top && it.top <= area.bottom);
              if (shown.length === 0) faults.push(`empty: ${title}`);
              if (!figure.querySelector('.cbtitle') && figure.querySelectorAll('.xtitle, .ytitle').length < 2)
                faults.push(`unlabelled: ${title}`);
              texts.push(figure.textContent);
            }
          }
          return { faults, charts, text: document.querySelector('main').textContent + texts.join() };
        }
        """;

    private IBrowser? browser;

    public static string? Executable { get; } = Environment.GetEnvironmentVariable("CHROMIUM") ?? (
        from name in (string[])["chromium", "chromium-browser", "google-chrome"]
        from folder in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        select Path.Combine(folder, name)).FirstOrDefault(File.Exists);

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task<Visit> OpenAsync(string path)
    {
        browser ??= await LaunchAsync();
        await using var page = await browser.NewPageAsync();
        string address = new Uri(path).AbsoluteUri;
        ConcurrentQueue<string> faults = [];
        page.DefaultTimeout = (int)Workspace.Patience.TotalMilliseconds;
        page.Console += (_, said) => faults.Enqueue($"console: {said.Message.Text}");
        page.PageError += (_, error) => faults.Enqueue($"exception: {error.Message}");
        page.Request += (_, sent) =>
        {
            if (sent.Request.Url != address && !sent.Request.Url.StartsWith("data:", StringComparison.Ordinal))
                faults.Enqueue($"request: {sent.Request.Url}");
        };
        await page.GoToAsync(address, page.DefaultTimeout);
        await page.WaitForSelectorAsync("body.drawn");
        var visit = await page.EvaluateFunctionAsync<Visit>(Inspect);
        return visit with { Faults = [.. faults, .. visit.Faults] };
    }

    public async Task DisposeAsync()
    {
        if (browser is not null)
            await browser.DisposeAsync();
    }

    private static Task<IBrowser> LaunchAsync() => Puppeteer.LaunchAsync(new LaunchOptions
    {
        ExecutablePath = Executable,
        Timeout = (int)Workspace.Patience.TotalMilliseconds,
        DefaultViewport = new ViewPortOptions { Width = 1200, Height = 900 },
        // The sandbox cannot start as root or in most containers, and these pages are the tests' own.
        Args =
        [
            "--no-sandbox", "--disable-gpu", "--disable-background-networking", "--disable-component-update", "--disable-sync",
            "--no-pings", "--no-proxy-server", "--host-resolver-rules=\"MAP * ~NOTFOUND\"",
        ],
    });
}
