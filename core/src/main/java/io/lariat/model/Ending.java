package io.lariat.model;

/** Why a path has no more models. */
public enum Ending {
  /** It has one for every λ. */
  COMPLETE,
  /** The next one had more features than {@link ElasticNet#maxFeatures} allows. */
  MAX_FEATURES,
  /** The share of the deviance explained had all but stopped rising. */
  DEVIANCE_PLATEAU,
  /** Nearly all the deviance was explained. */
  SATURATED
}
