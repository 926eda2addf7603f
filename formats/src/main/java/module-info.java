/** Readers of data files, and the model file. */
@SuppressWarnings("requires-automatic") // Hardwood names its module in its manifest.
module io.lariat.formats {
  requires transitive io.lariat.core;
  requires ch.randelshofer.fastdoubleparser;
  requires com.fasterxml.jackson.databind;
  requires de.siegmar.fastcsv;
  requires dev.hardwood.core;
  requires java.xml;

  exports io.lariat.formats;

  opens io.lariat.formats.internal.model to
      com.fasterxml.jackson.databind;
}
