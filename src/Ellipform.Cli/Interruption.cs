using System.Runtime.InteropServices;

namespace Ellipform.Cli;

/// <summary>Turns Ctrl-C into cancellation, and ends the process soon after even if a step does not notice.</summary>
/// <remarks>Ending it at any moment is safe: the cache and the output folder are changed only by renames.</remarks>
internal sealed class Interruption : IDisposable
{
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(700);

    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration interrupt,
        terminate;

    public Interruption() =>
        (interrupt, terminate) = (
            PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop),
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop)
        );

    public CancellationToken Token => source.Token;

    public static int Stopped() => Terminal.Fail("Stopped. Finished steps are kept: run the same command to go on.", ExitCode.Failure);

    public void Dispose()
    {
        interrupt.Dispose();
        terminate.Dispose();
        source.Dispose();
    }

    private void Stop(PosixSignalContext signal)
    {
        signal.Cancel = true;
        new Thread(() =>
        {
            Thread.Sleep(Grace);
            Environment.Exit(Stopped());
        })
        {
            IsBackground = true,
        }.Start();
        source.Cancel();
    }
}
