using System.Text;

namespace YeastSweep;

/// <summary>
/// Reads bytes that are no UTF-8 as Windows-1252. Deciding byte by byte lets a file stream, however late its first accent comes.
/// </summary>
internal sealed class LegacyFallback : DecoderFallback
{
    public bool WasUsed { get; private set; }

    public override int MaxCharCount => 4;

    public override DecoderFallbackBuffer CreateFallbackBuffer() => new Characters(this);

    private sealed class Characters(LegacyFallback owner) : DecoderFallbackBuffer
    {
        private string text = "";
        private int next;

        public override int Remaining => text.Length - next;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            owner.WasUsed = true;
            (text, next) = (CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(bytesUnknown), 0);
            return true;
        }

        public override char GetNextChar() => next < text.Length ? text[next++] : '\0';

        public override bool MovePrevious()
        {
            bool moves = next > 0;
            next -= moves ? 1 : 0;
            return moves;
        }
    }
}
