package io.lariat.loss.family;

import java.io.Serializable;
import java.util.Optional;

/** A family whose mean is e^η, whose y is not negative, and whose loss has |ℓ‴| ≤ ℓ″. */
interface LogLinkFamily extends RowFamily, Serializable {
  @Override
  default Regularity regularity() {
    return Regularity.SELF_CONCORDANT;
  }

  @Override
  default double response(double eta) {
    return Math.exp(eta);
  }

  @Override
  default double link(double mean) {
    return Math.log(mean);
  }

  @Override
  default Optional<String> objection(double y) {
    return y >= 0 ? Optional.empty() : Optional.of("a " + name() + " response cannot be negative");
  }

  @Override
  default int recession(double y) {
    return y == 0 ? -1 : 0;
  }
}
