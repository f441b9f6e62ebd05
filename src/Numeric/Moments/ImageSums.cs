namespace ZonalFusion.Numeric;

/// <summary>The sums of the powers of several linear images of samples, about a centre that the caller moves.</summary>
internal sealed unsafe class ImageSums
{
    private readonly double[] matrices;
    private readonly int dim,
        tile;
    private readonly (PowerSums Kernel, double[] Scratch, double[] Chunk)[] workers;

    /// <summary>The images are the k × d <paramref name="matrices"/>, or the samples themselves if there are none.</summary>
    public ImageSums(PackedLayout layout, int dim, double[] matrices, int tile)
    {
        (Layout, this.dim, this.matrices, this.tile) = (layout, dim, matrices, tile);
        int images = Math.Max(1, matrices.Length / (layout.Dim * dim));
        NumericLimits.RequireMemory(
            8.0 * layout.SeriesLength * 3 * (images + Cores.Count),
            $"the moments of {images} sensor(s)"
        );
        Sums = [.. Enumerable.Range(0, images).Select(_ => new double[layout.SeriesLength])];
        workers =
        [
            .. Enumerable
                .Range(0, Cores.Count)
                .Select(_ =>
                    (
                        PowerSums.Create(layout, dim, tile),
                        new double[layout.SeriesLength],
                        new double[layout.SeriesLength]
                    )
                ),
        ];
    }

    public PackedLayout Layout { get; }

    /// <summary>A series for each image.</summary>
    public double[][] Sums { get; }

    /// <summary>The number of samples in the sums.</summary>
    public long Count { get; set; }

    public ReadOnlySpan<double> Matrix(int image) =>
        matrices.Length == 0 ? default : matrices.AsSpan(image * Layout.Dim * dim, Layout.Dim * dim);

    /// <summary>Adds <paramref name="step"/> to every sample in the sums.</summary>
    public void Shift(double[] step) => Cores.For(Count == 0 ? 0 : workers.Length, Sums.Length > 50, part =>
        {
            double[] projected = matrices.Length == 0 ? step : new double[Layout.Dim];
            for (int image = part; image < Sums.Length; image += workers.Length)
            {
                for (int a = 0; a < Layout.Dim && matrices.Length > 0; a++)
                    projected[a] = Blas.Dot(step, Matrix(image)[(a * dim)..]);
                Layout.Shift(Sums[image], Count, projected, workers[part].Scratch);
            }
        });

    /// <summary>Adds samples from tiles that are padded with zeros. Threads share out the images, or where those are few the tiles.</summary>
    public void Add(AlignedBuffer<double> tiles, int count)
    {
        int parts = workers.Length,
            tileCount = (count + tile - 1) / tile;
        bool worthwhile = (double)count * Sums.Length * Layout.SeriesLength > 1e6;
        double[] Chunk(int part, int image, int firstTile, int tileStep)
        {
            var (kernel, _, chunk) = workers[part];
            Array.Clear(chunk);
            for (int i = firstTile; i < tileCount; i += tileStep)
                kernel.Add(tiles.Start + ((nint)i * tile * dim), Matrix(image), chunk);
            return chunk;
        }

        Count += count;
        Cores.For(Sums.Length < parts ? 0 : parts, worthwhile, part =>
        {
            for (int image = part; image < Sums.Length; image += parts)
                Blas.AddScaled(1, Chunk(part, image, 0, 1), Sums[image]);
        });
        foreach (int image in Enumerable.Range(0, Sums.Length < parts ? Sums.Length : 0))
        {
            Cores.For(parts, worthwhile, part => Chunk(part, image, part, parts));
            Array.ForEach(workers, worker => Blas.AddScaled(1, worker.Chunk, Sums[image]));
        }
    }

    /// <summary>Adds the images of sums of the samples themselves, about the same centre.</summary>
    public void AddImagesOf(PackedLayout whole, double[] series, long count)
    {
        Count += count;
        Cores.For(count == 0 ? 0 : workers.Length, part =>
        {
            double[] scratch = new double[whole.SeriesLength],
                chunk = workers[part].Chunk;
            for (int image = part; image < Sums.Length; image += workers.Length)
            {
                for (int order = 1; order <= Layout.Order; order++)
                {
                    whole.Transform(
                        order,
                        Matrix(image),
                        series.AsSpan(whole.Part(order)),
                        chunk.AsSpan(Layout.Part(order)),
                        scratch
                    );
                }

                Blas.AddScaled(1, chunk, Sums[image]);
            }
        });
    }
}
