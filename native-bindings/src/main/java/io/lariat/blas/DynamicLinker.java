package io.lariat.blas;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.nio.file.Path;
import java.util.Optional;

/** Loads libraries for good, and asks the system why one would not load. */
@SuppressWarnings("restricted")
final class DynamicLinker {
  private static final int RTLD_LAZY = 1;

  private DynamicLinker() {}

  static SymbolLookup load(Path file) throws IOException {
    return load(file.toAbsolutePath().toString());
  }

  /** Takes a path, or a name for the system to search for. */
  static SymbolLookup load(String name) throws IOException {
    try {
      return SymbolLookup.libraryLookup(name, Arena.global());
    } catch (IllegalArgumentException e) {
      throw new IOException(reason(name).orElse(name + " cannot be loaded"), e);
    }
  }

  /** Loads the system's library of this name, and says whether it has one. */
  static boolean loadsFromSystem(String name) {
    try {
      SymbolLookup.libraryLookup(name, Arena.global());
      return true;
    } catch (IllegalArgumentException absent) {
      return false;
    }
  }

  /** The JDK drops the linker's message, so this tries again to get it. */
  private static Optional<String> reason(String name) {
    Linker linker = Linker.nativeLinker();
    Optional<MemorySegment> dlopen = linker.defaultLookup().find("dlopen");
    Optional<MemorySegment> dlerror = linker.defaultLookup().find("dlerror");
    if (dlopen.isEmpty() || dlerror.isEmpty()) {
      return Optional.empty();
    }
    MethodHandle open =
        linker.downcallHandle(dlopen.get(), FunctionDescriptor.ofVoid(ADDRESS, JAVA_INT));
    MethodHandle error = linker.downcallHandle(dlerror.get(), FunctionDescriptor.of(ADDRESS));
    try (var arena = Arena.ofConfined()) {
      MemorySegment message = MemorySegment.NULL;
      // The JVM may use the linker itself during a first call, which clears the message.
      for (int tries = 0; tries < 2 && message.address() == 0; tries++) {
        open.invokeExact(arena.allocateFrom(name), RTLD_LAZY);
        message = (MemorySegment) error.invokeExact();
      }
      return message.address() == 0 ? Optional.empty() : Optional.of(withHint(text(message)));
    } catch (Throwable thrown) {
      throw OpenBlas.unchecked(thrown);
    }
  }

  private static String withHint(String message) {
    return message.contains("failed to map segment")
        ? message + " (the file system may be mounted noexec)"
        : message;
  }

  /** The C string at an address. */
  static String text(MemorySegment address) {
    return address.reinterpret(Long.MAX_VALUE).getString(0).strip();
  }
}
