using System.Diagnostics;

namespace YeastSweep.Simd;

/// <summary>
/// Pinned doubles that start on a cache line and have <see cref="Lanes.Slack"/> spare values at the end, so that
/// kernels load and store whole vectors and need no loop for the tail. Pointers last as long as the buffer is reachable.
/// </summary>
internal sealed unsafe class LaneBuffer
{
    private const int LineBytes = 64;

    private readonly double[] storage;
    private readonly int offset;

    public LaneBuffer(int length)
    {
        storage = GC.AllocateArray<double>(length + Lanes.Slack + (LineBytes / sizeof(double)), pinned: true);
        double* first = (double*)Unsafe.AsPointer(ref storage[0]);
        offset = (int)(-(nint)first & (LineBytes - 1)) / sizeof(double);
        Pointer = first + offset;
        Length = length;
    }

    public double* Pointer { get; }

    public int Length { get; }

    public Span<double> Span => storage.AsSpan(offset, Length);

    /// <summary>Repeats the last of <paramref name="count"/> values through the slack, so that spare lanes do ordinary work.</summary>
    public void PadAfter(int count)
    {
        Debug.Assert(count > 0 && count <= Length);
        double last = storage[offset + count - 1];
        foreach (ref double spare in storage.AsSpan(offset + count, Lanes.Slack))
        {
            spare = last;
        }
    }
}
