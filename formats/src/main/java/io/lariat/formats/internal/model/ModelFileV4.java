package io.lariat.formats.internal.model;

import java.util.List;

/**
 * What version 4 of the model file adds to {@link ModelFileV3}. An earlier reader would predict
 * without it, so only a model that needs it is written in this version. It also allows an empty
 * first level.
 *
 * @param interactions for each, the places of its columns
 * @param means what each column's missing numbers are taken to be, or none
 * @param exposure the column whose logarithm is added to the offset, or an empty string
 */
public record ModelFileV4(List<int[]> interactions, double[] means, String exposure) {
  static final ModelFileV4 NONE = new ModelFileV4(List.of(), new double[0], "");
}
