using System.Globalization;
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
        string shape = string.Concat(array.Spec.Axes.Members().Select(axis => selection.Extent[axis].ToString(CultureInfo.InvariantCulture) + ", "));
        string header = $"{{'descr': '{array.Spec.DataType}', 'fortran_order': False, 'shape': ({shape}), }}";
        int length = ((Prefix + header.Length + Alignment) / Alignment * Alignment) - Prefix;
        Disk.Write(file, [0x93, .. "NUMPY"u8, 1, 0, (byte)length, (byte)(length >> 8), .. Encoding.ASCII.GetBytes(header.PadRight(length - 1) + "\n")], 0);
        RowMajorFile.Write(array, selection, file, Prefix + length, cancellation);
    }
}
