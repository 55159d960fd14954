using System.Text;
using Microsoft.Win32.SafeHandles;
using YeastSweep.Grids;

namespace YeastSweep.Storage.Export;

/// <summary>Writes NumPy's .npy format, version 1.0.</summary>
internal static class NpyExport
{
    public static void Write(StoredArray array, Box selection, SafeFileHandle file, CancellationToken cancellation)
    {
        // The magic string, the version and the header's length take ten bytes, and the data must begin on a multiple of 64.
        const int Prefix = 10, Alignment = 64;
        string shape = string.Concat(array.Spec.Axes.Members().Select(axis => FormattableString.Invariant($"{selection.Extent[axis]}, ")));
        string header = $"{{'descr': '{array.Spec.DataType}', 'fortran_order': False, 'shape': ({shape}), }}";
        int length = ((Prefix + header.Length + Alignment) / Alignment * Alignment) - Prefix;
        byte[] padded = Encoding.ASCII.GetBytes(header.PadRight(length - 1) + "\n");
        Disk.Write(file, [0x93, .. "NUMPY"u8, 1, 0, (byte)length, (byte)(length >> 8), .. padded], 0);
        RowMajorFile.Write(array, selection, file, Prefix + length, cancellation);
    }
}
