package io.lariat.promise;

import io.lariat.Samples;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Looks for a better point than a fit's, by projected Newton steps in extended precision. It shares
 * no code with the library, and any point that it finds bounds the optimum from above.
 */
final class Challenger {
  private final ExactObjective objective;
  private final HardProblem problem;
  private final int p;
  private final BitSet held = new BitSet();

  Challenger(ExactObjective objective, int[] aliased) {
    this.objective = objective;
    problem = objective.problem;
    p = objective.p;
    IntStream.of(aliased).forEach(held::set);
    IntStream.range(0, p).filter(j -> objective.scales[j].high() == 0).forEach(held::set);
    held.set(p, !problem.intercept);
  }

  /** The least objective that it reaches from a point. */
  Wide best(double[] start) {
    double[] point = start;
    Wide value = objective.value(point);
    for (int iteration = 0; iteration < (p > 100 ? 2 : 12); iteration++) {
      double[] direction = direction(point);
      Wide before = value;
      for (double t = 1; t > 1e-12 && value == before; t /= 8) {
        double[] trial = project(point, direction, t);
        Wide there = objective.value(trial);
        if (there.minus(value).high() < 0) {
          point = trial;
          value = there;
        }
      }
      if (before.minus(value).high() <= 1e-20 * value.high()) {
        break;
      }
    }
    return value;
  }

  /** A step that stays in the box, and stops a penalised coefficient at 0. */
  private double[] project(double[] point, double[] direction, double t) {
    return Samples.map(
        p + 1,
        j -> {
          double moved = point[j] + t * direction[j];
          if (j == p || Double.isNaN(moved)) {
            return moved;
          }
          boolean crosses = !problem.grouped && moved * point[j] < 0 && objective.l1[j].high() > 0;
          return crosses ? 0 : Math.clamp(moved, problem.lower, problem.upper);
        });
  }

  private double[] direction(double[] point) {
    var terms = new Definition.Terms[problem.y.length];
    Arrays.setAll(terms, i -> objective.terms(i, point));
    Wide[] norms = objective.norms(point);
    Wide[] gradient = gradient(point, terms, norms);
    int[] free =
        IntStream.rangeClosed(0, p)
            .filter(j -> isFree(j, point, norms, gradient[j].high()))
            .toArray();
    var system = new Wide[free.length][free.length + 1];
    for (int a = 0; a < free.length; a++) {
      int j = free[a];
      for (int b = 0; b <= a; b++) {
        int k = free[b];
        // A trace of curvature on every row gives a kinked loss a step.
        system[a][b] =
            objective
                .mean(
                    i ->
                        terms[i]
                            .second()
                            .plus(1e-24)
                            .times(objective.entry(i, j))
                            .times(objective.entry(i, k)))
                .plus(penaltyCurvature(j, k, point, norms));
        system[b][a] = system[a][b];
      }
      system[a][a] = system[a][a].plus(system[a][a].times(1e-27));
      system[a][free.length] = gradient[j].negated();
    }
    double[] direction = new double[p + 1];
    Wide[] solution = solve(system);
    for (int a = 0; a < free.length; a++) {
      direction[free[a]] = solution[a].high();
    }
    return direction;
  }

  /** The least subgradient, with no regard for the bounds. */
  private Wide[] gradient(double[] point, Definition.Terms[] terms, Wide[] norms) {
    var gradient = new Wide[p + 1];
    Arrays.setAll(
        gradient, j -> objective.mean(i -> terms[i].first().times(objective.entry(i, j))));
    double[] pulls = new double[norms.length];
    for (int j = held.nextClearBit(0); j < p; j = held.nextClearBit(j + 1)) {
      double pull =
          presses(point[j], gradient[j].high()) ? 0 : gradient[j].over(objective.scales[j]).high();
      pulls[problem.group[j]] = Math.hypot(pulls[problem.group[j]], pull);
    }
    for (int j = 0; j < p; j++) {
      int g = problem.group[j];
      if (norms[g].high() > 0) {
        Wide weight = objective.l1[g].over(norms[g]).plus(objective.l2[g]);
        gradient[j] = gradient[j].plus(weight.times(square(j)).times(point[j]));
      } else {
        gradient[j] =
            gradient[j].times(
                pulls[g] > objective.l1[g].high() ? 1 - objective.l1[g].high() / pulls[g] : 0);
      }
    }
    return gradient;
  }

  private boolean presses(double value, double gradient) {
    return (value == problem.lower && gradient > 0) || (value == problem.upper && gradient < 0);
  }

  private boolean isFree(int j, double[] point, Wide[] norms, double gradient) {
    if (held.get(j) || j == p) {
      return !held.get(j);
    }
    return !presses(point[j], gradient) && (gradient != 0 || norms[problem.group[j]].high() > 0);
  }

  private Wide square(int j) {
    return objective.scales[j].times(objective.scales[j]);
  }

  private Wide penaltyCurvature(int j, int k, double[] point, Wide[] norms) {
    if (j == p || k == p || problem.group[j] != problem.group[k]) {
      return Wide.ZERO;
    }
    int g = problem.group[j];
    if (norms[g].high() == 0 || !problem.grouped) {
      return j == k ? objective.l2[g].times(square(j)) : Wide.ZERO;
    }
    Wide bend = objective.l1[g].over(norms[g]);
    Wide along =
        square(j).times(point[j]).times(square(k)).times(point[k]).over(norms[g].times(norms[g]));
    return (j == k ? bend.plus(objective.l2[g]).times(square(j)) : Wide.ZERO)
        .minus(bend.times(along));
  }

  /** Gaussian elimination on a positive definite system, whose last column is its right side. */
  private static Wide[] solve(Wide[][] system) {
    int n = system.length;
    for (int a = 0; a < n; a++) {
      for (int b = a + 1; b < n; b++) {
        Wide ratio = system[b][a].over(system[a][a]);
        for (int c = a + 1; c <= n; c++) {
          system[b][c] = system[b][c].minus(ratio.times(system[a][c]));
        }
      }
    }
    var solution = new Wide[n];
    for (int a = n - 1; a >= 0; a--) {
      Wide rest = system[a][n];
      for (int c = a + 1; c < n; c++) {
        rest = rest.minus(system[a][c].times(solution[c]));
      }
      solution[a] = rest.over(system[a][a]);
    }
    return solution;
  }
}
