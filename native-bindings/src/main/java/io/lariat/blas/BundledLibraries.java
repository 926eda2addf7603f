package io.lariat.blas;

import java.io.IOException;
import java.lang.foreign.SymbolLookup;
import java.nio.file.AccessDeniedException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;

/** Loads the OpenBLAS of bytedeco's jar, from a per-user cache or else from a temporary folder. */
final class BundledLibraries {
  private final Platform platform;
  private final BundledFile library;

  private BundledLibraries(Platform platform, BundledFile library) {
    this.platform = platform;
    this.library = library;
  }

  /** Fails with the cause, and how to mend it. */
  static SymbolLookup load(Platform platform) throws IOException {
    Optional<BundledFile> library = BundledFile.find(platform, platform.library());
    if (library.isEmpty()) {
      throw new IOException(
          "org.bytedeco:openblas with classifier "
              + platform.classifier()
              + " is not on the class path or the module path; add it");
    }
    return new BundledLibraries(platform, library.get()).load();
  }

  private SymbolLookup load() throws IOException {
    String version = platform.classifier() + "-" + Long.toHexString(library.checksum());
    try {
      return loadFrom(PrivateFolder.at(cache().resolve("openblas-" + version)));
    } catch (IOException | InvalidPathException e) {
      return loadFromTemporaryFolder(describe(e));
    }
  }

  /** The folder that {@code lariat.cache} names, or else the user's usual one. */
  private static Path cache() throws IOException {
    String chosen = System.getProperty("lariat.cache");
    if (chosen != null) {
      return Path.of(chosen);
    }
    String usual = System.getenv("XDG_CACHE_HOME");
    Path cache =
        usual == null || usual.isEmpty()
            ? Path.of(System.getProperty("user.home"), ".cache", "lariat")
            : Path.of(usual, "lariat");
    if (!cache.isAbsolute()) {
      throw new IOException("this user has no home folder");
    }
    return cache;
  }

  private SymbolLookup loadFromTemporaryFolder(String cacheProblem) throws IOException {
    String advice = "set -Dlariat.cache to a private folder that code may run from";
    SymbolLookup symbols;
    try {
      var folder = PrivateFolder.temporary();
      try {
        symbols = loadFrom(folder);
      } finally {
        folder.delete();
      }
    } catch (IOException e) {
      throw new IOException(
          "in the cache, "
              + cacheProblem
              + "; in a temporary folder, "
              + describe(e)
              + "; "
              + advice,
          e);
    }
    System.getLogger("io.lariat")
        .log(
            System.Logger.Level.INFO,
            "Lariat unpacked OpenBLAS to a temporary folder, since in its cache "
                + cacheProblem
                + "; to start sooner, "
                + advice);
    return symbols;
  }

  private SymbolLookup loadFrom(PrivateFolder folder) throws IOException {
    for (String name : platform.companions()) {
      // Once loaded, a copy would stand in for the system's in all later native code.
      if (!(platform.isLinux() && DynamicLinker.loadsFromSystem(name))) {
        Optional<BundledFile> companion = BundledFile.find(platform, name);
        if (companion.isPresent()) {
          DynamicLinker.load(companion.get().install(folder));
        }
      }
    }
    return DynamicLinker.load(library.install(folder));
  }

  private static String describe(Exception e) {
    return e instanceof AccessDeniedException
        ? "there is no permission for " + e.getMessage()
        : e.getClass() == IOException.class ? String.valueOf(e.getMessage()) : e.toString();
  }
}
