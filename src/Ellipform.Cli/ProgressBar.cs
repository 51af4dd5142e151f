using Spectre.Console;

namespace Ellipform.Cli;

/// <summary>Shows the current task with its time left, on a terminal. A run that is over quickly never draws it.</summary>
internal sealed class ProgressBar : IDisposable
{
    private static readonly TimeSpan Delay = TimeSpan.FromMilliseconds(400),
        Tick = TimeSpan.FromMilliseconds(100);

    private readonly ManualResetEventSlim finished = new();
    private readonly Lock gate = new();
    private Thread? painter;
    private (string Task, double Done) state = ("", 0);

    public void Advance(string task, double share)
    {
        lock (gate)
        {
            state = (task, task == state.Task ? state.Done + share : share);
            if (painter is null && !Console.IsErrorRedirected)
                (painter = new(Paint) { IsBackground = true }).Start();
        }
    }

    public void Dispose()
    {
        finished.Set();
        painter?.Join();
        finished.Dispose();
    }

    private void Paint()
    {
        if (finished.Wait(Delay))
            return;
        var console = AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes });
        ProgressColumn[] columns =
        [
            new TaskDescriptionColumn(),
            new ProgressBarColumn(),
            new PercentageColumn(),
            new RemainingTimeColumn(),
        ];
        console
            .Progress()
            .AutoClear(true)
            .HideCompleted(true)
            .Columns(columns)
            .Start(context =>
            {
                ProgressTask? shown = null;
                do
                {
                    (string Task, double Done) now;
                    lock (gate)
                        now = state;
                    if (shown?.Description != now.Task)
                    {
                        shown?.StopTask();
                        shown = context.AddTask(now.Task, maxValue: 1);
                    }

                    // Just short of the end, so that the bar stays until the next task replaces it.
                    shown.Value = Math.Min(now.Done, 0.999);
                } while (!finished.Wait(Tick));
            });
    }
}
