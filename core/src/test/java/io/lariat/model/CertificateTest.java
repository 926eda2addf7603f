package io.lariat.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.Samples;
import io.lariat.loss.Family;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.Matrix;
import io.lariat.solver.ProximalGradient;
import io.lariat.solver.Solution;
import io.lariat.solver.Status;
import io.lariat.solver.Stop;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** The gap against an optimum that FISTA finds, on problems that mix every option. */
class CertificateTest {
  @Property(tries = 240, seed = "6", shrinking = ShrinkingMode.OFF)
  void theGapBoundsTheTrueError(
      @ForAll Family family, @ForAll boolean grouped, @ForAll boolean sparse, @ForAll long seed) {
    var random = new Random(seed);
    var problem = new RandomModel(family, grouped, random);
    double tolerance = Math.pow(10, -1 - random.nextInt(9));
    try (Matrix x = sparse ? Samples.sparse(problem.rows) : DenseMatrix.copyOfRows(problem.rows)) {
      RegularizationPath path =
          problem
              .settings
              .tolerance(tolerance)
              .gridSize(1 + 4 * random.nextInt(1, 8))
              .gridRatio(0.01)
              .fitPath(x, problem.response);
      assertEquals(Status.CONVERGED, path.status());
      for (LinearModel model :
          List.of(path.models().get(path.models().size() / 2), path.models().getLast())) {
        ModelProblem same = problem.settings.problem(x, problem.response, model.lambda());
        Solution solution =
            ProximalGradient.fista()
                .restart(ProximalGradient.Restart.GRADIENT)
                .stop(Stop.step(1e-9))
                .maxIterations(200_000)
                .minimize(same.loss(), same.penalty());
        assertEquals(Status.CONVERGED, solution.convergence().status(), "the reference");
        double ours = problem.objective(model);
        double fista = problem.objective(same.model(solution));
        assertThat(model.convergence().gap())
            .isLessThanOrEqualTo(tolerance * path.nullObjective() + 1e-13);
        assertThat(ours - fista).isLessThanOrEqualTo(model.convergence().gap() + 1e-13);
        assertThat(fista - ours).isLessThanOrEqualTo(solution.convergence().gap() + 1e-13);
        assertEquals(fista, solution.convergence().objective(), 1e-11);
        assertEquals(ours, model.convergence().objective(), model.convergence().gap() + 1e-12);
        assertThat(Arrays.stream(model.coefficients()))
            .allMatch(b -> b >= problem.lower && b <= problem.upper);
      }
    }
  }
}
