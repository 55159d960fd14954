using System.Runtime.InteropServices;
using YeastSweep.Kernels;
using YeastSweep.Model;

namespace YeastSweep.Grids;

/// <summary>One array of results: an output of a job, or the winner, which has neither.</summary>
/// <param name="Name">The name of the array, and of the column in CSV.</param>
/// <param name="Axes">Its dimensions.</param>
/// <param name="Job">What computes it.</param>
/// <param name="Output">Which of the job's outputs it is.</param>
/// <param name="CellBytes">8 for a double; 1 or 4 for a code.</param>
internal sealed record ArraySpec(string Name, AxisSet Axes, Job? Job, OutputSpec? Output, int CellBytes)
{
    public const string WinnerName = "winner";

    /// <summary>True for unsigned whole numbers, false for doubles.</summary>
    public bool IsCode => CellBytes != sizeof(double);

    /// <summary>The type of a cell, as NumPy and Zarr write it.</summary>
    public string DataType => CellBytes switch { sizeof(byte) => "|u1", sizeof(uint) => "<u4", _ => "<f8" };

    /// <summary>The code of a cell that is not computed: every bit is set.</summary>
    public uint FillCode => CellBytes == sizeof(byte) ? byte.MaxValue : uint.MaxValue;

    /// <summary>The arrays that a contest keeps: those of each job in order, then the winner, then the cost regimes.</summary>
    public static ArraySpec[] For(Job[] jobs, Contest contest, Grid grid)
    {
        List<ArraySpec> arrays = [], regimes = [];
        foreach (Job job in jobs)
        {
            foreach (OutputSpec output in job.Kept)
            {
                int bytes = output.IsCode ? sizeof(byte) : sizeof(double);
                List<ArraySpec> list = output == CostRegimes.Spec ? regimes : arrays;
                list.Add(new(output.ArrayName(job.Strategy.Name), job.DependsOn, job, output, bytes));
            }
        }

        if (contest.Fields.HasFlag(Fields.Winner))
        {
            arrays.Add(new(WinnerName, grid.AllAxes, null, null, contest.HasWideCodes ? sizeof(uint) : sizeof(byte)));
        }

        arrays.AddRange(regimes);
        var names = new HashSet<string>(grid.Names);
        return arrays.Find(array => !names.Add(array.Name)) is { } clash
            ? throw new BadInputException(
                $"Two results or axes would both be named {clash.Name}. Rename a strategy, a state or a parameter.")
            : [.. arrays];
    }

    /// <summary><see cref="Box.CopyShared"/> for cells as they are stored.</summary>
    public void CopyShared(ReadOnlySpan<byte> source, in Box from, Span<byte> destination, in Box to)
    {
        if (CellBytes == sizeof(byte))
        {
            Box.CopyShared(source, from, destination, to);
        }
        else if (CellBytes == sizeof(uint))
        {
            Box.CopyShared(MemoryMarshal.Cast<byte, uint>(source), from, MemoryMarshal.Cast<byte, uint>(destination), to);
        }
        else
        {
            Box.CopyShared(MemoryMarshal.Cast<byte, double>(source), from, MemoryMarshal.Cast<byte, double>(destination), to);
        }
    }

    /// <summary>One of some stored cells, as a number.</summary>
    public double ValueAt(ReadOnlySpan<byte> cells, int index) => CellBytes switch
    {
        sizeof(byte) => cells[index],
        sizeof(uint) => MemoryMarshal.Cast<byte, uint>(cells)[index],
        _ => MemoryMarshal.Cast<byte, double>(cells)[index],
    };
}
