using System.Buffers.Binary;
using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;
using ZonalFusion.Numeric;

namespace ZonalFusion.Formats;

/// <summary>Writes moments as a .npz archive of full tensors, which loads without pickles.</summary>
internal static class NumPyArchive
{
    /// <summary>The format asks that the numbers start at a multiple of this.</summary>
    private const int Alignment = 64;

    private const int BytesPerUtf32Character = 4;

    /// <summary>A fixed date, so that the same moments give the same bytes.</summary>
    private static readonly DateTimeOffset EntryDate = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public static void Write(Stream stream, Moments moments, bool cumulants)
    {
        // The largest tensor is tried first, so that a refusal comes before any output.
        double[] largest = moments.Raw(moments.Order).ToFullArray();

        int dim = moments.Dim;
        using var archive = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        AddTensor(archive, "mean", dim, order: 1, moments.Mean);
        for (int order = 1; order <= moments.Order; order++)
        {
            double[] raw = order == moments.Order ? largest : moments.Raw(order).ToFullArray();
            AddTensor(archive, $"raw_{order}", dim, order, raw);
            AddTensor(archive, $"central_{order}", dim, order, moments.Central(order).ToFullArray());
            if (cumulants)
                AddTensor(archive, $"cumulant_{order}", dim, order, moments.Cumulant(order).ToFullArray());
        }

        AddColumnNames(archive, moments);
        AddArray(archive, "possible", Dictionary("|b1", dim, axes: 0), [Convert.ToByte(moments.IsPossible())]);
    }

    private static void AddTensor(ZipArchive archive, string name, int dim, int order, ReadOnlySpan<double> values)
    {
        string type = BitConverter.IsLittleEndian ? "<f8" : ">f8";
        AddArray(archive, name, Dictionary(type, dim, order), MemoryMarshal.AsBytes(values));
    }

    /// <summary>NumPy's strings are UTF-32, padded with zeros to one length.</summary>
    private static void AddColumnNames(ZipArchive archive, Moments moments)
    {
        var names = new byte[moments.Dim][];
        for (int i = 0; i < names.Length; i++)
            names[i] = Encoding.UTF32.GetBytes(moments.NameOf(i));

        int longest = names.Max(name => name.Length);
        var padded = new byte[names.Length * longest];
        for (int i = 0; i < names.Length; i++)
            names[i].CopyTo(padded, i * longest);

        int characters = longest / BytesPerUtf32Character;
        AddArray(archive, "columns", Dictionary($"<U{characters}", moments.Dim, axes: 1), padded);
    }

    private static string Dictionary(string type, int dim, int axes)
    {
        string extents = string.Concat(Enumerable.Repeat($"{dim}, ", axes));
        return $"{{'descr': '{type}', 'fortran_order': False, 'shape': ({extents}), }}";
    }

    private static void AddArray(ZipArchive archive, string name, string dictionary, ReadOnlySpan<byte> data)
    {
        var entry = archive.CreateEntry(name + ".npy", CompressionLevel.NoCompression);
        entry.LastWriteTime = EntryDate;
        using var content = entry.Open();
        WriteHeader(content, dictionary);
        content.Write(data);
    }

    /// <summary>Version 1.0 of what <see cref="NumPyHeader"/> reads.</summary>
    private static void WriteHeader(Stream stream, string dictionary)
    {
        ReadOnlySpan<byte> version = [1, 0];
        Span<byte> length = stackalloc byte[sizeof(ushort)];
        int bytesBefore = InputFile.NumPySignature.Length + version.Length + length.Length;
        int unpadded = bytesBefore + dictionary.Length + "\n".Length;
        int padding = (Alignment - (unpadded % Alignment)) % Alignment;
        string text = dictionary + new string(' ', padding) + "\n";
        BinaryPrimitives.WriteUInt16LittleEndian(length, (ushort)text.Length);

        stream.Write(InputFile.NumPySignature);
        stream.Write(version);
        stream.Write(length);
        stream.Write(Encoding.ASCII.GetBytes(text));
    }
}
