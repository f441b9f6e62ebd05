namespace ZonalFusion;

/// <summary>Input that cannot be used. The message names the place and the cause, and is fit for a user.</summary>
public class InputException : ArgumentException
{
    /// <summary>Refuses input.</summary>
    /// <param name="message">The place and the cause.</param>
    public InputException(string message)
        : base(message) { }

    /// <summary>Refuses input because of another failure.</summary>
    /// <param name="message">The place and the cause.</param>
    /// <param name="innerException">The failure. If it has a remedy, so has this one.</param>
    public InputException(string message, Exception? innerException)
        : base(message, innerException)
    {
        if (innerException is InputException cause)
            Remedy = cause.Remedy;
    }

    /// <summary>What would work instead, so that a program can offer it in its own terms.</summary>
    public Remedy Remedy { get; init; }
}
