/** Readers for CSV, LIBSVM and .npy files, and the model file. */
module io.lariat.formats {
  requires transitive io.lariat.core;
  requires ch.randelshofer.fastdoubleparser;
  requires com.fasterxml.jackson.databind;
  requires de.siegmar.fastcsv;

  exports io.lariat.formats;

  opens io.lariat.formats to
      com.fasterxml.jackson.databind;
}
