using System.Text;
using YeastSweep.Storage;

namespace YeastSweep.Analysis;

/// <summary>
/// A folder for one table and its pictures. The table's header marks the folder as ours, so a second run may replace them.
/// </summary>
internal sealed class ReportFolder
{
    private readonly string folder, table;
    private readonly string[] header;

    /// <summary>Checks the folder and touches nothing, so make it before the work.</summary>
    /// <exception cref="BadInputException">The folder holds something else, or cannot be made.</exception>
    public ReportFolder(string folder, string table, string[] header)
    {
        (this.folder, this.table, this.header) = (folder, table, header);
        if (Disk.FileInTheWayOf(folder) is { } part)
        {
            throw new BadInputException($"{Text.Quote(part)} is a file, not a folder. Give --out a new or empty folder.");
        }

        if (Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any() && !HoldsOwnTable())
        {
            throw new BadInputException(
                $"{Text.Quote(folder)} holds other files, and no {table} from an earlier run. Give --out a new or empty folder.");
        }
    }

    public string this[string name] => Path.Combine(folder, name);

    /// <summary>Writes the header, then the rows. Call it before adding pictures, so that a broken run leaves a marked folder.</summary>
    public void WriteTable(Action<CsvWriter> writeRows)
    {
        using var text = new StringWriter();
        var csv = new CsvWriter(text);
        csv.Row(header);
        writeRows(csv);
        Directory.CreateDirectory(folder);
        OutputFile.Write(this[table], Encoding.UTF8.GetBytes(text.ToString()));
    }

    private bool HoldsOwnTable()
    {
        if (!File.Exists(this[table]))
        {
            return false;
        }

        string expected = string.Join(',', header) + '\n';
        char[] start = new char[expected.Length];
        using var reader = new StreamReader(this[table]);
        return start.AsSpan(0, reader.ReadBlock(start)).SequenceEqual(expected);
    }
}
