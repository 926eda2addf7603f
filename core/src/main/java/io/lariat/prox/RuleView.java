package io.lariat.prox;

/** A {@link Rule}, under only the interfaces that its parts allow. */
class RuleView implements ProximalOperator {
  private final Rule rule;

  private RuleView(Rule rule) {
    this.rule = rule;
  }

  static ProximalOperator of(Rule rule) {
    boolean separable = rule.keepsSeparability() && all(rule, Separable.class);
    if (rule.keepsNorms() && all(rule, Norm.class)) {
      return separable ? new SeparableNorm(rule) : new PlainNorm(rule);
    } else if (all(rule, KnownConjugate.class)) {
      return separable ? rule : new Conjugated(rule);
    }
    return separable ? new ByCoordinate(rule) : new RuleView(rule);
  }

  private static boolean all(Rule rule, Class<?> ability) {
    return rule.parts.stream().allMatch(ability::isInstance);
  }

  private static final class ByCoordinate extends RuleView implements Separable {
    ByCoordinate(Rule rule) {
      super(rule);
    }
  }

  private static final class Conjugated extends RuleView implements KnownConjugate {
    Conjugated(Rule rule) {
      super(rule);
    }
  }

  private static final class PlainNorm extends RuleView implements Norm {
    PlainNorm(Rule rule) {
      super(rule);
    }
  }

  private static final class SeparableNorm extends RuleView implements Separable, Norm {
    SeparableNorm(Rule rule) {
      super(rule);
    }
  }

  @Override
  public double value(double[] x) {
    return rule.value(x);
  }

  @Override
  public void prox(double[] x, double step, double[] out) {
    rule.prox(x, step, out);
  }

  public double prox(int index, double x, double step) {
    return rule.prox(index, x, step);
  }

  @Override
  public double proxAndValue(double[] x, double step, double[] out) {
    return rule.proxAndValue(x, step, out);
  }

  @Override
  public boolean isConvex() {
    return rule.isConvex();
  }

  public double conjugate(double[] v) {
    return rule.conjugate(v);
  }

  public double feasibleScale(double[] v) {
    return rule.feasibleScale(v);
  }
}
