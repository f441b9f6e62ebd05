namespace ZonalFusion.Formats;

/// <summary>What three columns of a bare list of sensors mean, where the numbers do not tell.</summary>
public enum SensorCoordinates
{
    /// <summary>Decide from the numbers, and refuse the file if they could be either.</summary>
    Detect,

    /// <summary>The entries of the sensors' matrices.</summary>
    Vectors,

    /// <summary>Azimuth and polar angle on the sphere in R³, and optionally a weight.</summary>
    Angles,
}
