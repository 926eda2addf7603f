package io.lariat.model;

import io.lariat.kernel.internal.support.Require;
import io.lariat.loss.InvalidResponseException;
import io.lariat.loss.Response;
import io.lariat.loss.likelihood.RiskSetBuilder;
import io.lariat.model.internal.shared.Times;

/**
 * What a Cox model is fitted to: when each row left, and whether by an event. It is immutable. A
 * value that cannot be used gets an {@link InvalidResponseException}, which names its row. Times
 * that differ only by rounding, past about the eighth digit, are tied.
 */
public final class Survival {
  final RiskSetBuilder.Spells spells;

  /** 1 for an event, with the weights and offsets. */
  final Response response;

  /** The rows' last times, before any were tied. */
  private final double[] stops;

  private Survival(RiskSetBuilder.Spells spells, Response response, double[] stops) {
    this.spells = spells;
    this.response = response;
    this.stops = stops;
  }

  /**
   * Rows that are at risk from the beginning until a finite time. Those with no event are censored.
   */
  public static Survival of(double[] time, boolean[] event) {
    Require.length("event", event.length, time.length);
    double[] starts = new double[time.length];
    double[] indicators = new double[time.length];
    for (int i = 0; i < time.length; i++) {
      if (!Double.isFinite(time[i])) {
        throw new InvalidResponseException(time[i], i, "a time must be finite");
      }
      starts[i] = Double.NEGATIVE_INFINITY;
      indicators[i] = event[i] ? 1 : 0;
    }
    double[] stops = time.clone();
    return new Survival(
        Times.tied(new RiskSetBuilder.Spells(starts, stops, event.clone(), new int[time.length])),
        Response.of(indicators),
        stops);
  }

  /** With each row at risk only after its start, as for late entry or features that change. */
  public Survival start(double[] start) {
    Require.length("start", start.length, rows());
    for (int i = 0; i < start.length; i++) {
      if (!(start[i] < stops[i] && Double.isFinite(start[i]))) {
        throw new InvalidResponseException(
            stops[i], i, "its start must be finite and come before that, and is " + start[i]);
      }
    }
    return new Survival(
        Times.tied(
            new RiskSetBuilder.Spells(start.clone(), stops, spells.events(), spells.strata())),
        response,
        stops);
  }

  /**
   * With a baseline hazard for each distinct label. Rows are compared only within their stratum.
   */
  public Survival strata(int[] labels) {
    Require.length("strata", labels.length, rows());
    return new Survival(
        new RiskSetBuilder.Spells(spells.starts(), spells.stops(), spells.events(), labels.clone()),
        response,
        stops);
  }

  /** As {@link Response#weights(double[])}. */
  public Survival weights(double[] weights) {
    return new Survival(spells, response.weights(weights), stops);
  }

  /** As {@link Response#offset(double[])}. */
  public Survival offset(double[] offset) {
    return new Survival(spells, response.offset(offset), stops);
  }

  /** The number of rows. */
  public int rows() {
    return response.rows();
  }
}
