import io.lariat.kernel.Kernels;
import io.lariat.loss.EmpiricalLoss;
import io.lariat.loss.Family;
import io.lariat.loss.SmoothFunction;
import io.lariat.matrix.DenseMatrix;
import io.lariat.prox.L1Norm;
import io.lariat.prox.ProximalOperator;
import io.lariat.prox.SquaredL2Norm;
import io.lariat.solver.Method;
import io.lariat.solver.ProximalGradient;
import io.lariat.solver.Rate;
import io.lariat.solver.Solution;
import io.lariat.solver.Stop;
import io.lariat.solver.Subgradient;
import java.util.LinkedHashMap;
import java.util.function.DoubleFunction;

/** Five methods on penalised logistic regression, and how the solution shrinks as λ grows. */
final class LogisticMethods {
  private LogisticMethods() {}

  public static void main(String[] args) {
    Data data = Data.classes(1000, 50, 1);
    try (var x = DenseMatrix.copyOfRows(data.rows())) {
      SmoothFunction f = EmpiricalLoss.of(Family.BINOMIAL, x, data.y());
      race("l1", f, L1Norm::new);
      race("squared l2", f, SquaredL2Norm::new);
    }
  }

  private static void race(
      String title, SmoothFunction f, DoubleFunction<ProximalOperator> penalty) {
    var methods = new LinkedHashMap<String, Method<?>>();
    methods.put("subgradient", Subgradient.of(Rate.inverseRoot(1 / f.lipschitz())));
    methods.put("ista", ProximalGradient.ista());
    methods.put("heavy-ball", ProximalGradient.heavyBall(0.5));
    methods.put("nesterov", ProximalGradient.nesterov());
    methods.put("restart", ProximalGradient.nesterov().restart(ProximalGradient.Restart.GRADIENT));

    ProximalOperator g = penalty.apply(0.005);
    double optimum = solve(f, g).convergence().objective();
    System.out.println(title + ": F - F* after 10, 30 and 100 iterations");
    methods.forEach(
        (name, method) -> {
          double[] trace =
              method.stop(Stop.objective(0)).maxIterations(100).traced().minimize(f, g).trace();
          System.out.printf(
              "  %-12s %9.1e %9.1e %9.1e%n",
              name, trace[10] - optimum, trace[30] - optimum, trace[100] - optimum);
        });
    for (double lambda : new double[] {0.001, 0.003, 0.01, 0.03, 0.1}) {
      System.out.printf(
          "  lambda %-6s norm %.3f%n", lambda, Kernels.l2Norm(solve(f, penalty.apply(lambda)).x()));
    }
  }

  private static Solution solve(SmoothFunction f, ProximalOperator g) {
    return ProximalGradient.fista()
        .restart(ProximalGradient.Restart.GRADIENT)
        .stop(Stop.kkt(1e-9))
        .minimize(f, g);
  }
}
