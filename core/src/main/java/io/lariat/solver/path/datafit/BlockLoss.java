package io.lariat.solver.path.datafit;

import io.lariat.kernel.Kernels;
import io.lariat.loss.Response;
import io.lariat.loss.family.Regularity;
import io.lariat.loss.internal.RowLoss;
import io.lariat.matrix.Matrix;
import io.lariat.matrix.internal.design.Scaling;
import java.io.Serializable;

/** How one block's rows enter a loss over many blocks. */
public sealed interface BlockLoss extends Serializable permits RowBlockLoss, ClassBlockLoss {
  /** The standardisation of all the rows. */
  Scaling scaling();

  /** The weight of all the rows. */
  double totalWeight();

  int predictors();

  Regularity regularity();

  /** One block's answer, computed on the calling thread. */
  BlockQuery.Answer answer(BlockQuery query, Matrix x, Response response);

  /** A block's weights, as shares of the total. */
  default double[] weightsOf(Response response) {
    double[] weights = RowLoss.weightsOf(response);
    Kernels.scale(1 / totalWeight(), weights, weights);
    return weights;
  }
}
