namespace ZonalFusion.Symbolic;

/// <summary>A way to write exact values.</summary>
public enum Notation
{
    /// <summary>
    /// Plain text with every product written out, as AngouriMath, Sage and SymPy's <c>sympify</c> read it.
    /// </summary>
    Text,

    /// <summary>LaTeX, for math mode.</summary>
    Latex,

    /// <summary>Python source, after <c>from sympy import *</c> and with k and d as symbols.</summary>
    SymPy,

    /// <summary>The Wolfram Language.</summary>
    Mathematica,
}
