package io.lariat.kernel.internal;

import java.util.Arrays;

/** The scalar twin of the {@link ClassKernels}. */
public final class ScalarClasses implements ClassKernels {
  @Override
  public void gather(
      int[] rows, float[] x, float[] state, float[] means, float[] out, int from, int to) {
    Arrays.fill(out, 0, WIDTH, 0);
    for (int e = from; e < to; e++) {
      int at = ROW * rows[e];
      float mean = means[rows[e]];
      for (int k = 0; k < WIDTH; k++) {
        out[k] += x[e] * state[at + WIDTH + k] * (state[at + k] - mean);
      }
    }
  }

  @Override
  public void scatter(
      int[] rows,
      float[] x,
      float[] change,
      byte[] pivots,
      float[] state,
      float[] means,
      int from,
      int to) {
    for (int e = from; e < to; e++) {
      int at = ROW * rows[e];
      float pivot = change[pivots[rows[e]]];
      float mean = 0;
      for (int k = 0; k < WIDTH; k++) {
        float move = x[e] * (change[k] - pivot);
        state[at + k] += move;
        mean += move * state[at + WIDTH + k];
      }
      means[rows[e]] += mean;
    }
  }

  @Override
  public void weigh(int[] rows, float[] x, float[] state, float[] out, int from, int to) {
    Arrays.fill(out, 0);
    for (int e = from; e < to; e++) {
      int at = ROW * rows[e] + WIDTH;
      for (int k = 0; k < WIDTH; k++) {
        float factor = x[e] * x[e] * state[at + k];
        for (int l = 0; factor != 0 && l < WIDTH; l++) {
          out[WIDTH * k + l] += factor * state[at + l];
        }
      }
    }
  }

  @Override
  public float variance(float[] state, float[] means, int from, int to) {
    float sum = 0;
    for (int i = from; i < to; i++) {
      float row = 0;
      for (int at = ROW * i; at < ROW * i + WIDTH; at++) {
        float apart = state[at] - means[i];
        row += apart * apart * state[at + WIDTH];
      }
      sum += row;
    }
    return sum;
  }
}
