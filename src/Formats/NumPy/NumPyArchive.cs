using System.Buffers.Binary;
using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;
using ZonalFusion.Numeric;

namespace ZonalFusion.Formats;

/// <summary>Writes moments as a .npz archive of full tensors, which loads without pickles.</summary>
internal static class NumPyArchive
{
    public static void Write(Stream stream, Moments moments, bool cumulants)
    {
        // The largest tensor is tried first, so that a refusal comes before any output.
        double[] top = moments.Raw(moments.Order).ToFullArray();
        using var archive = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        void Add(string name, string type, int order, ReadOnlySpan<byte> bytes)
        {
            var entry = archive.CreateEntry(name + ".npy", CompressionLevel.NoCompression);
            entry.LastWriteTime = new DateTimeOffset(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);
            using var content = entry.Open();
            string header =
                $"{{'descr': '{type}', 'fortran_order': False, 'shape': ({string.Concat(Enumerable.Repeat($"{moments.Dim}, ", order))}), }}";
            header = header.PadRight(((header.Length + 11 + 63) / 64 * 64) - 11) + "\n";
            Span<byte> start = [0x93, .. "NUMPY"u8, 1, 0, 0, 0];
            BinaryPrimitives.WriteUInt16LittleEndian(start[8..], (ushort)header.Length);
            content.Write(start);
            content.Write(Encoding.ASCII.GetBytes(header));
            content.Write(bytes);
        }

        void AddTensor(string name, int order, ReadOnlySpan<double> values) =>
            Add(name, BitConverter.IsLittleEndian ? "<f8" : ">f8", order, MemoryMarshal.AsBytes(values));
        AddTensor("mean", 1, moments.Mean);
        for (int order = 1; order <= moments.Order; order++)
        {
            AddTensor($"raw_{order}", order, order == moments.Order ? top : moments.Raw(order).ToFullArray());
            AddTensor($"central_{order}", order, moments.Central(order).ToFullArray());
            if (cumulants)
                AddTensor($"cumulant_{order}", order, moments.Cumulant(order).ToFullArray());
        }

        byte[][] names = [.. Enumerable.Range(0, moments.Dim).Select(i => Encoding.UTF32.GetBytes(moments.NameOf(i)))];
        int longest = names.Max(name => name.Length);
        Add(
            "columns",
            $"<U{longest / 4}",
            1,
            [.. names.SelectMany(name => name.Concat(new byte[longest - name.Length]))]
        );
    }
}
