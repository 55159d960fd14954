using System.Diagnostics;

namespace YeastSweep.Cli.Reports;

/// <summary>
/// Progress for a log: a line for each tenth of the work, but none within a second of the last, and one at least every ten minutes.
/// </summary>
/// <param name="output">The log.</param>
/// <param name="clock">The seconds since the start; null for the real ones.</param>
internal sealed class ProgressLines(TextWriter output, Func<double>? clock = null) : IProgress<double>
{
    private readonly long started = Stopwatch.GetTimestamp();
    private readonly Lock gate = new();
    private double lastDone, lastSeconds;

    public void Report(double value)
    {
        lock (gate)
        {
            double seconds = clock?.Invoke() ?? Stopwatch.GetElapsedTime(started).TotalSeconds;
            bool isNextTenth = Math.Floor(value * 10) > Math.Floor(lastDone * 10);
            if (value > lastDone && value < 1 && seconds - lastSeconds >= (isNextTenth ? 1 : 600))
            {
                // From the last stretch alone, since a resumed run begins by skipping what is done.
                double left = (1 - value) * (seconds - lastSeconds) / (value - lastDone);
                output.WriteLine(
                    $"{(int)(value * 100),3}% done after {SweepReport.Duration(seconds)}, about {SweepReport.Duration(left)} left");
                (lastDone, lastSeconds) = (value, seconds);
            }
        }
    }
}
