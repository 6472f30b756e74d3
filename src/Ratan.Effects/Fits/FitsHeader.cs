using System.Text;

namespace Ratan.Effects.Fits;

/// <summary>The cards of a header. Where a keyword repeats, the first holds.</summary>
/// <param name="Cards">In order, without END.</param>
public sealed record FitsHeader(ImmutableArray<FitsCard> Cards)
{
    /// <summary>FITS files come in blocks of so many bytes.</summary>
    internal const int BlockSize = 2880;

    /// <summary>A keyword's number, even if it is written in quotes; null where there is none.</summary>
    public double? Number(string keyword) => Find(keyword)?.Value switch
    {
        double number => number,
        long whole => whole,
        int whole => whole,
        string text => FitsCard.ToNumber(text),
        _ => null,
    };

    /// <summary>A keyword's text; empty where there is none.</summary>
    public string Text(string keyword) => (Find(keyword)?.Value as string)?.Trim() ?? "";

    /// <summary>Whether a keyword is T.</summary>
    public bool IsTrue(string keyword) => Find(keyword)?.Value is true;

    /// <summary>The cards that say what the data mean, without those that say how they are stored.</summary>
    public IEnumerable<FitsCard> Descriptive() => Cards.Where(card => card.Keyword.TrimEnd("0123456789".ToCharArray()) is not
        ("SIMPLE" or "XTENSION" or "BITPIX" or "NAXIS" or "EXTEND" or "PCOUNT" or "GCOUNT" or "BSCALE" or "BZERO" or "BLANK"
        or "CHECKSUM" or "DATASUM" or "DATAMIN" or "DATAMAX" or "LONGSTRN"));

    /// <summary>The header as it stands in a file.</summary>
    internal byte[] ToBytes()
    {
        var text = new StringBuilder();
        var continues = false;
        foreach (var card in Cards)
        {
            var before = text.Length;
            card.AppendTo(text);
            continues |= card.Value is string && text.Length > before + 80;
        }

        if (continues && Find("LONGSTRN") is null)
        {
            new FitsCard("LONGSTRN", "OGIP 1.0", "long text goes on over CONTINUE cards").AppendTo(text);
        }

        text.Append("END");
        return Encoding.ASCII.GetBytes(text.Append(' ', (BlockSize - text.Length % BlockSize) % BlockSize).ToString());
    }

    private FitsCard? Find(string keyword)
    {
        foreach (var card in Cards)
        {
            if (card.Keyword == keyword)
            {
                return card;
            }
        }

        return null;
    }
}
