namespace Ratan.Pure.Polarization;

/// <summary>The check that all span functions share.</summary>
internal static class Bulk
{
    /// <summary>An error unless source and destination are equally long.</summary>
    public static Error? Mismatch(int source, int destination) =>
        Fault.Unless(source == destination, $"the source has {source} values but the destination {destination}");
}
