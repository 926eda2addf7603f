package io.lariat.bench;

import de.bwaldvogel.liblinear.Feature;
import de.bwaldvogel.liblinear.FeatureNode;
import de.bwaldvogel.liblinear.Linear;
import de.bwaldvogel.liblinear.Parameter;
import de.bwaldvogel.liblinear.Problem;
import de.bwaldvogel.liblinear.SolverType;
import io.lariat.loss.Family;
import io.lariat.matrix.DenseMatrix;
import io.lariat.model.ElasticNet;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.tribuo.MutableDataset;
import org.tribuo.impl.ArrayExample;
import org.tribuo.provenance.SimpleDataSourceProvenance;
import org.tribuo.regression.RegressionFactory;
import org.tribuo.regression.Regressor;
import org.tribuo.regression.slm.ElasticNetCDTrainer;

/**
 * One λ of the lasso beside Tribuo, and of the logistic lasso beside liblinear-java. Each starts
 * with the data in its own type, and runs at its default tolerance.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 1, time = 4)
@Measurement(iterations = 1, time = 4)
@Fork(value = 1, jvmArgsPrepend = "-Dlariat.simd=on")
public class PeerFitBenchmark {
  private static final double LAMBDA = 0.01;

  @Param({"442x64", "10000x100", "10000x1000", "1000000x100"})
  public String shape;

  @Param({"tribuo", "liblinear"})
  public String peer;

  private Runnable ours;
  private Runnable theirs;

  /** Microseconds for a call. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Times {
    private Stopwatch lariat;
    private Stopwatch other;

    @Setup(Level.Iteration)
    public void reset() {
      lariat = new Stopwatch();
      other = new Stopwatch();
    }

    public double lariat() {
      return lariat.microsPerCall();
    }

    public double other() {
      return other.microsPerCall();
    }
  }

  @Setup
  public void generate() {
    var generator = new Generator();
    DenseMatrix x =
        generator.dense(shape, DenseMatrix.Order.COLUMNS, DenseMatrix.Precision.FLOAT64);
    Family family = peer.equals("tribuo") ? Family.GAUSSIAN : Family.BINOMIAL;
    double[] y = generator.response(x, family, 20, true);
    ElasticNet net = ElasticNet.of(family).standardize(false).intercept(family == Family.GAUSSIAN);
    ours = () -> net.fit(x, y, LAMBDA);
    theirs = family == Family.GAUSSIAN ? tribuo(x, y) : liblinear(x, y);
  }

  private static Runnable tribuo(DenseMatrix x, double[] y) {
    var factory = new RegressionFactory();
    var data = new MutableDataset<>(new SimpleDataSourceProvenance("generated", factory), factory);
    String[] names =
        IntStream.range(0, x.columns()).mapToObj(j -> "x" + (100_000 + j)).toArray(String[]::new);
    for (int i = 0; i < x.rows(); i++) {
      data.add(new ArrayExample<>(new Regressor("y", y[i]), names, row(x, i)));
    }
    var trainer = new ElasticNetCDTrainer(LAMBDA, 1);
    return () -> trainer.train(data);
  }

  private static Runnable liblinear(DenseMatrix x, double[] y) {
    var problem = new Problem();
    problem.l = x.rows();
    problem.n = x.columns();
    problem.y = y;
    problem.bias = -1;
    problem.x = new Feature[x.rows()][x.columns()];
    for (int i = 0; i < x.rows(); i++) {
      double[] row = row(x, i);
      Arrays.setAll(problem.x[i], j -> new FeatureNode(j + 1, row[j]));
    }
    Linear.disableDebugOutput();
    var parameter = new Parameter(SolverType.L1R_LR, 1 / (LAMBDA * x.rows()), 0.01);
    return () -> Linear.train(problem, parameter);
  }

  private static double[] row(DenseMatrix x, int i) {
    return IntStream.range(0, x.columns()).mapToDouble(j -> x.get(i, j)).toArray();
  }

  @Benchmark
  public void fit(Times times) {
    times.lariat.takeTurn(ours);
    times.other.takeTurn(theirs);
  }
}
