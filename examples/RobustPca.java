import io.lariat.kernel.Kernels;
import io.lariat.prox.L1Norm;
import io.lariat.prox.NuclearNorm;
import io.lariat.prox.Operators;
import io.lariat.solver.Composite;
import io.lariat.solver.Splitting;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Splits a matrix into one of low rank and a few gross errors: min ‖L‖_* + λ‖M − L‖₁. */
final class RobustPca {
  private static final int N = 60;

  private RobustPca() {}

  public static void main(String[] args) {
    var random = new Random(1);
    double[] factors = DoubleStream.generate(random::nextGaussian).limit(4 * N).toArray();
    double[] lowRank =
        IntStream.range(0, N * N)
            .mapToDouble(k -> Kernels.dot(factors, 2 * (k / N), factors, 2 * (N + k % N), 2))
            .toArray();
    double[] observed =
        Arrays.stream(lowRank)
            .map(v -> random.nextInt(20) == 0 ? v + 10 * random.nextGaussian() : v)
            .toArray();

    Composite problem =
        Composite.ofDimension(N * N)
            .plus(new NuclearNorm(1, N, N))
            .plus(Operators.translate(new L1Norm(1 / Math.sqrt(N)), observed));
    double[] found = Splitting.douglasRachford().minimize(problem).x();

    Kernels.axpy(-1, lowRank, found);
    System.out.printf(
        Locale.ROOT, "the largest error in the part of rank 2 is %.3f%n", Kernels.maxNorm(found));
  }
}
