using System.Net;
using System.Security.Cryptography;
using System.Text;
using ActorSat.Solver.Formats;
using ActorSat.Solver.IO;

namespace ActorSat.Lab.Reports;

/// <summary>Writes a report as one page that needs nothing else, or as JSON.</summary>
internal static class ReportFile
{
    /// <summary>A name that ends in .json gets the data alone.</summary>
    public static void Write(string path, Report report)
    {
        string text = FormulaFiles.ExtensionOf(path) == ".json" ? ReportJson.Write(report) : Page(report);
        OutputFile.WriteAtomically(path, stream => stream.Write(Encoding.UTF8.GetBytes(text + "\n")));
    }

    /// <summary>Whether a file is a page that this class wrote.</summary>
    public static bool IsReport(string path)
    {
        using var file = InputFile.Open(path);
        byte[] start = new byte[200];
        return start.AsSpan(0, file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false))
            .IndexOf("content=\"actorsat-report/"u8) >= 0;
    }

    private static string Page(Report report)
    {
        string plotly = Resource("plotly.js"), script = Resource("traces.js") + Resource("page.js"), style = Resource("page.css");
        // Plotly makes empty style elements and attributes, which its script then fills. Pictures are for saving a chart.
        string policy = $"default-src 'none'; script-src {Hash(plotly)} {Hash(script)}; "
            + $"style-src {Hash(style)} {Hash("")} 'unsafe-hashes'; img-src data: blob:; base-uri 'none'; form-action 'none'";
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="generator" content="{ReportJson.Format}">
            <meta http-equiv="Content-Security-Policy" content="{policy}">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{WebUtility.HtmlEncode(report.Title)}</title>
            <link rel="icon" href="data:,">
            <style>{style}</style>
            </head>
            <body>
            <noscript>This report needs JavaScript to draw its charts.</noscript>
            <script type="application/json" id="data">{ReportJson.Write(report)}</script>
            <script>{plotly}</script>
            <script>{script}</script>
            </body>
            </html>
            """;
    }

    private static string Hash(string text) =>
        $"'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(text)))}'";

    // A browser drops carriage returns before it takes the hash.
    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(ReportFile).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().Replace("\r\n", "\n", StringComparison.Ordinal);
    }
}
