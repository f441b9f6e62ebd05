namespace ZonalFusion;

/// <summary>Input that cannot be used. The message names the place and the cause, and is fit to show to a user.</summary>
/// <param name="message">The place and the cause.</param>
public class InputException(string message) : ArgumentException(message);
