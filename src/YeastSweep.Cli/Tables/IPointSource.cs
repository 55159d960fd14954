namespace YeastSweep.Cli.Tables;

/// <summary>Points in order, with the cells that lead each row of output.</summary>
internal interface IPointSource
{
    TableColumn[] Columns { get; }

    /// <summary>Replaces the block's rows with the next ones.</summary>
    /// <returns>False at the end.</returns>
    bool Fill(PointBlock block);
}

/// <param name="Name">The column's name in the output, and that of the axis that it gives.</param>
/// <param name="IsCarried">Whether it gives no axis, and is only copied to the output.</param>
internal sealed record TableColumn(string Name, bool IsCarried);
