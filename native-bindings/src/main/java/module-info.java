/** Checked calls to OpenBLAS. Only Lariat's core may use them. */
@SuppressWarnings("module") // io.lariat.core is built after this module.
module io.lariat.blas {
  requires static org.jspecify;

  exports io.lariat.blas to
      io.lariat.core;
}
