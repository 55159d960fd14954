using YeastSweep.Model;

namespace YeastSweep.Cli.Tables;

/// <summary>Points in order, with the cells that lead each row of output.</summary>
internal interface IPointSource
{
    TableColumn[] Columns { get; }

    /// <summary>Replaces the block's rows with the next ones.</summary>
    /// <returns>False at the end.</returns>
    bool Fill(PointBlock block);
}

/// <param name="Name">The column's name in the output.</param>
/// <param name="Slot">The number of the <see cref="Parameter"/> that it gives, or <see cref="Time"/> or <see cref="Carried"/>.</param>
internal sealed record TableColumn(string Name, int Slot)
{
    public const int Carried = -1, Time = Parameters.Count;

    public bool IsCarried => Slot == Carried;
}
