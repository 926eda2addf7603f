package io.lariat.solver.path;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.Layout;
import io.lariat.Samples;
import io.lariat.matrix.Matrix;
import io.lariat.prox.internal.GroupElasticNet;
import io.lariat.prox.internal.WorkingSet;
import io.lariat.solver.path.datafit.Datafit;
import io.lariat.solver.path.hessian.Factor;
import io.lariat.solver.path.hessian.Form;
import io.lariat.solver.path.hessian.Hessian;
import io.lariat.solver.path.hessian.HessianChooser;
import io.lariat.solver.path.hessian.Support;
import io.lariat.solver.path.quadratic.QuadraticModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Every layout of a matrix under every curvature, in every form, against ZᵀHZ written out. */
class HessianTest {
  private static final double ACCURACY = 1e-10;

  private final Random random = new Random(27);

  /** The larger size is enough for a second thread, and for OpenBLAS. */
  static Stream<Arguments> cases() {
    var cases = new ArrayList<Arguments>();
    for (Layout layout : Layout.values()) {
      for (WrittenOut.Kind kind : WrittenOut.Kind.values()) {
        Form matrix = kind == WrittenOut.Kind.RESPONSES ? Form.KRONECKER : Form.DENSE;
        for (Form form : List.of(matrix, Form.IMPLICIT)) {
          cases.add(Arguments.of(layout, kind, form, 70, 9, 5));
          cases.add(Arguments.of(layout, kind, form, 6000, 30, 15));
        }
      }
    }
    cases.add(Arguments.of(Layout.SPARSE, WrittenOut.Kind.BINOMIAL, Form.SPARSE, 4000, 220, 1));
    return cases.stream();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void productsAndTheCursorAreThoseOfTheHessian(
      Layout layout, WrittenOut.Kind kind, Form form, int n, int p, int entries) {
    var problem = new WrittenOut(kind, n, p, entries, random);
    try (Matrix x = layout.store(problem.rows)) {
      Datafit datafit = problem.datafit(x);
      WorkingSet set = problem.emptySet(random);
      var chooser = new HessianChooser(datafit, new GroupElasticNet(1, 0), set);
      assertEquals(form == Form.SPARSE, chooser.findSparse());

      // The last two slots join later, with the cursor away from 0.
      int size = set.capacity();
      int first = form == Form.SPARSE ? size : size - 2 * kind.predictors;
      IntStream.range(0, first).forEach(set::add);
      double[] point = Samples.map(size, k -> k < first ? random.nextGaussian() / 4 : 0);
      double[] step = Samples.map(size, k -> k < first ? random.nextGaussian() : 0);
      datafit.expand(set, new Datafit.Centre(point, null, true, 0), new double[size]);
      Hessian hessian = chooser.create(form);
      hessian.extend(0, step);
      hessian.moveTo(step);
      set.addAll();
      if (first < size) {
        hessian.extend(first, step);
      }

      UnaryOperator<double[]> expected = problem.hessianAt(set, point);
      double[] other = Samples.normals(random, size);
      double[] out = new double[size];
      hessian.addProduct(other, out);
      assertArrayEquals(expected.apply(other), out, ACCURACY);
      for (int k = size - 1; k >= 0; k -= 1 + size / 8) {
        int moved = k;
        double[] column = expected.apply(Samples.map(size, j -> j == moved ? 1 : 0));
        assertEquals(column[k], hessian.diagonal(k), ACCURACY);
        hessian.move(k, 0.5);
        step[k] += 0.5;
      }
      assertArrayEquals(expected.apply(step), Samples.map(size, hessian::product), ACCURACY);
      hessian.product(out);
      assertArrayEquals(expected.apply(step), out, ACCURACY);
      datafit.release();
    }
  }

  /** Between whole products its cursor follows a matrix that is at least the Hessian. */
  @ParameterizedTest
  @CsvSource({
    "COLUMNS, CLASSES, 9",
    "ROWS, CLASSES, 9",
    "COLUMNS, CLASSES, 60",
    "SPARSE, COX, 30",
    "COLUMNS, COX, 30"
  })
  void aSurrogateIsAMajorantAndItsWholeProductsAreExact(
      Layout layout, WrittenOut.Kind kind, int p) {
    var problem = new WrittenOut(kind, 700, p, 5, random);
    try (Matrix x = layout.store(problem.rows)) {
      Datafit datafit = problem.datafit(x);
      WorkingSet set = problem.emptySet(random);
      // Some slots have nearly all their classes, and some have few.
      IntStream.range(0, set.capacity())
          .filter(k -> random.nextInt(k < 30 ? 8 : 3) > (k < 30 ? 0 : 1))
          .forEach(set::add);
      int size = set.size();
      double[] point = Samples.map(size, _ -> random.nextGaussian() / 4);
      datafit.expand(set, new Datafit.Centre(point, null, true, 0), new double[size]);
      Hessian hessian =
          new HessianChooser(datafit, new GroupElasticNet(1, 0), set).create(Form.SURROGATE);
      hessian.extend(0, new double[size]);
      UnaryOperator<double[]> expected = problem.hessianAt(set, point);
      double[] step = new double[size];
      hessian.moveTo(step);
      double bound = 0;
      for (int k = 0; k < size; k++) {
        int moved = k;
        step[k] = random.nextGaussian();
        bound += step[k] * (2 * hessian.product(k) + step[k] * hessian.diagonal(k));
        hessian.move(k, step[k]);
        assertThat(hessian.diagonal(k) + ACCURACY)
            .isGreaterThan(expected.apply(Samples.map(size, j -> j == moved ? 1 : 0))[k]);
      }
      double square = Samples.dot(step, expected.apply(step));
      assertThat(bound).isBetween(square, 2 * square);
      double[] out = new double[size];
      hessian.product(out);
      assertArrayEquals(expected.apply(step), out, ACCURACY);
      datafit.release();
    }
  }

  /** With few classes to a slot, all that lies between them is one product. */
  @ParameterizedTest
  @EnumSource
  void aScatteredSetOfClassesHasItsHessian(Layout layout) {
    var problem = new WrittenOut(WrittenOut.Kind.CLASSES, 900, 200, 40, random);
    try (Matrix x = layout.store(problem.rows)) {
      Datafit datafit = problem.datafit(x);
      WorkingSet set = problem.emptySet(random);
      IntStream.range(0, set.capacity()).filter(_ -> random.nextInt(6) == 0).forEach(set::add);
      double[] point = Samples.map(set.size(), _ -> random.nextGaussian() / 4);
      datafit.expand(set, new Datafit.Centre(point, null, true, 0), new double[set.size()]);
      double[][] gram = new double[set.size()][set.size()];
      datafit.gram(Datafit.Metric.CURVATURE, set.coordinates, 0, set.size(), gram);
      double[] step = Samples.normals(random, set.size());
      assertArrayEquals(
          problem.hessianAt(set, point).apply(step), Samples.times(gram, step), ACCURACY);
      datafit.release();
    }
  }

  @ParameterizedTest
  @EnumSource
  void anUpdatedMatrixIsThatOfTheNewReference(Layout layout) {
    var problem = new WrittenOut(WrittenOut.Kind.BINOMIAL, 3000, 20, 2, random);
    try (Matrix x = layout.store(problem.rows)) {
      WorkingSet set = problem.emptySet(random);
      set.addAll();
      var model = new QuadraticModel(problem.datafit(x), new GroupElasticNet(1, 0), set);
      model.expandAt(new double[set.size()], null, true, 0);
      model.prepare();
      // Only the rows that store this uncentred column move.
      double[] point = Samples.map(set.size(), k -> set.coordinates[k] == 7 ? 1.2 : 0);
      model.expandAt(point, null, false, 0);
      model.moveReference();
      assertThat(model.hessian().errorGrowth()).isGreaterThan(1);
      double[] step = Samples.normals(random, set.size());
      double[] out = new double[set.size()];
      model.hessian().addProduct(step, out);
      assertArrayEquals(problem.hessianAt(set, point).apply(step), out, ACCURACY);
      model.datafit.release();
    }
  }

  /** Bounds hold some coordinates, so that responses differ in the slots that are free. */
  @ParameterizedTest
  @CsvSource({
    "BINOMIAL, 20, 0",
    "CLASSES, 30, 5",
    "RESPONSES, 20, 0",
    "RESPONSES, 20, 7",
    "RESPONSES, 200, 0",
    "RESPONSES, 200, 7"
  })
  void aFactorSolvesTheNewtonSystem(WrittenOut.Kind kind, int p, int heldPeriod) {
    var problem = new WrittenOut(kind, 300, p, p, random);
    try (Matrix x = Layout.COLUMNS.store(problem.rows)) {
      WorkingSet set = problem.emptySet(random);
      set.addAll();
      int size = set.size();
      var model = new QuadraticModel(problem.datafit(x), new GroupElasticNet(1, 0), set);
      model.expandAt(new double[size], null, true, 0);
      model.prepare();
      var support = new Bent(2 * kind.predictors, heldPeriod, Samples.normals(random, size));
      Factor factor = model.hessian().newFactor(support).orElseThrow();
      factor.update();
      assertThat(factor.isExact()).isTrue();

      double[] solution = Samples.map(size, k -> support.isFree(k) ? random.nextGaussian() : 0);
      double[] fromLoss = problem.hessianAt(set, new double[size]).apply(solution);
      double[] out = new double[size];
      factor.solve(Samples.map(size, k -> fromLoss[k] + support.times(solution, k)), out);
      assertArrayEquals(solution, out, 1e-9);
      model.datafit.release();
    }
  }

  /** A penalty on blocks of a width, with every so many positions held. */
  private record Bent(int width, int heldPeriod, double[] u) implements Support {
    @Override
    public int size() {
      return (int) IntStream.range(0, u.length).filter(this::isFree).count();
    }

    @Override
    public boolean isFree(int position) {
      return heldPeriod == 0 || position % heldPeriod != 0;
    }

    @Override
    public int blockOf(int position) {
      return position / width;
    }

    @Override
    public double penaltyDiagonal(int position) {
      return 1 + blockOf(position) % 3;
    }

    @Override
    public double rankOne(int position) {
      return blockOf(position) % 4 == 0 ? 0 : Math.tanh(u[position]) / Math.sqrt(width);
    }

    /** One entry of its Hessian's product with x. */
    double times(double[] x, int k) {
      double inner =
          Samples.dot(x, Samples.map(x.length, j -> blockOf(j) == blockOf(k) ? rankOne(j) : 0));
      return penaltyDiagonal(k) * x[k] - rankOne(k) * inner;
    }
  }
}
