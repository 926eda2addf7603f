package io.lariat.blas;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The process's OpenBLAS, loaded on first use.
 *
 * <p>The bundled copy is private to Lariat and runs on its caller's thread, so that callers can
 * split the rows themselves. A system library, named by {@code lariat.openblas.library}, may have
 * other users, and its thread count is left as it is.
 */
@SuppressWarnings("restricted")
public final class OpenBlas {
  private static final Outcome OUTCOME = load();

  private sealed interface Outcome {}

  private record Loaded(SymbolLookup symbols) implements Outcome {}

  private record Failed(String reason) implements Outcome {}

  private OpenBlas() {}

  /** Why the library could not be loaded, if it could not. */
  public static Optional<String> failure() {
    return OUTCOME instanceof Failed failed ? Optional.of(failed.reason()) : Optional.empty();
  }

  /** The library's own account of its version, build options and kernel set. */
  public static String configuration() {
    return configurationOf(loaded().symbols());
  }

  /** Whether the library is loaded and includes LAPACK, which some builds leave out. */
  public static boolean hasLapack() {
    return OUTCOME instanceof Loaded loaded
        && Stream.of("dpotrf_", "dsyevd_", "dgesdd_")
            .allMatch(name -> loaded.symbols().find(name).isPresent());
  }

  static MethodHandle function(String name, MemoryLayout... arguments) {
    return Linker.nativeLinker()
        .downcallHandle(loaded().symbols().findOrThrow(name), FunctionDescriptor.ofVoid(arguments));
  }

  /** A downcall throws nothing checked, though its signature says it may. */
  static RuntimeException unchecked(Throwable thrown) {
    if (thrown instanceof Error error) {
      throw error;
    }
    return thrown instanceof RuntimeException e ? e : new IllegalStateException(thrown);
  }

  private static Loaded loaded() {
    if (OUTCOME instanceof Failed failed) {
      throw new IllegalStateException("OpenBLAS is not loaded: " + failed.reason());
    }
    return (Loaded) OUTCOME;
  }

  private static Outcome load() {
    String system = System.getProperty("lariat.openblas.library");
    try {
      SymbolLookup symbols =
          system == null ? loadBundled() : SymbolLookup.libraryLookup(system, Arena.global());
      return system != null && configurationOf(symbols).contains("USE64BITINT")
          ? new Failed("this build uses 64-bit integers, and Lariat passes 32-bit ones")
          : new Loaded(symbols);
    } catch (IOException e) {
      return new Failed(e.toString());
    } catch (RuntimeException e) {
      return new Failed(String.valueOf(e.getMessage()));
    }
  }

  private static SymbolLookup loadBundled() throws IOException {
    List<Path> files = BundledLibraries.unpack(Platform.current(), BundledLibraries.cache());
    SymbolLookup symbols =
        files.stream()
            .map(file -> SymbolLookup.libraryLookup(file, Arena.global()))
            .toList()
            .getLast();
    MethodHandle setThreads =
        Linker.nativeLinker()
            .downcallHandle(
                symbols.findOrThrow("openblas_set_num_threads"),
                FunctionDescriptor.ofVoid(JAVA_INT));
    try {
      setThreads.invokeExact(1);
    } catch (Throwable thrown) {
      throw unchecked(thrown);
    }
    return symbols;
  }

  private static String configurationOf(SymbolLookup symbols) {
    MethodHandle query =
        Linker.nativeLinker()
            .downcallHandle(
                symbols.findOrThrow("openblas_get_config"), FunctionDescriptor.of(ADDRESS));
    try {
      return ((MemorySegment) query.invokeExact()).reinterpret(Long.MAX_VALUE).getString(0).strip();
    } catch (Throwable thrown) {
      throw unchecked(thrown);
    }
  }
}
