package io.lariat.blas;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.module.FindException;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.net.JarURLConnection;
import java.net.URI;
import java.net.URL;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Unpacks the binaries of bytedeco's jar into a per-user cache.
 *
 * <p>Each file is written under a temporary name and renamed into place, so a JVM that starts at
 * the same moment sees all of it or none of it.
 */
final class BundledLibraries {
  private static final byte[] PUBLIC_NAME = "libopenblas.so.0\0".getBytes(US_ASCII);
  private static final byte[] PRIVATE_NAME = "liblariatbl.so.0\0".getBytes(US_ASCII);

  private BundledLibraries() {}

  /** The folder that {@code lariat.cache} names, or else the user's usual one. */
  static Path cache() {
    String chosen = System.getProperty("lariat.cache");
    if (chosen != null) {
      return Path.of(chosen);
    }
    String usual = System.getenv("XDG_CACHE_HOME");
    return usual == null || usual.isEmpty()
        ? Path.of(System.getProperty("user.home"), ".cache", "lariat")
        : Path.of(usual, "lariat");
  }

  /** Returns the libraries in loading order, OpenBLAS last, writing those that are missing. */
  static List<Path> unpack(Platform platform, Path cache) throws IOException {
    URL library = find(platform, platform.library());
    if (library == null) {
      throw new IOException(
          "org.bytedeco:openblas with classifier "
              + platform.classifier()
              + " is not on the class path or the module path");
    }
    URLConnection entry = library.openConnection();
    long checksum =
        entry instanceof JarURLConnection jar
            ? jar.getJarEntry().getCrc()
            : entry.getContentLengthLong();
    Path folder =
        cache
            .toAbsolutePath()
            .resolve("openblas-" + platform.classifier() + "-" + Long.toHexString(checksum));
    Files.createDirectories(folder);
    var files = new ArrayList<Path>();
    for (String name : platform.companions()) {
      URL companion = find(platform, name);
      if (companion != null) {
        files.add(install(companion.openConnection(), folder.resolve(name)));
      }
    }
    files.add(install(entry, folder.resolve(platform.library())));
    return files;
  }

  private static @Nullable URL find(Platform platform, String file) throws IOException {
    String name = "org/bytedeco/openblas/" + platform.classifier() + "/" + file;
    URL resource = BundledLibraries.class.getClassLoader().getResource(name);
    String modulePath = System.getProperty("jdk.module.path");
    if (resource != null || modulePath == null) {
      return resource;
    }
    // The jar's module requires JavaCPP, so it is never resolved and no class loader sees it.
    Path[] entries =
        Stream.of(modulePath.split(File.pathSeparator, -1)).map(Path::of).toArray(Path[]::new);
    try {
      for (ModuleReference module : ModuleFinder.of(entries).findAll()) {
        try (var reader = module.open()) {
          Optional<URI> found = reader.find(name);
          if (found.isPresent()) {
            return found.get().toURL();
          }
        }
      }
    } catch (FindException e) {
      throw new IOException("the module path cannot be searched: " + e.getMessage(), e);
    }
    return null;
  }

  private static Path install(URLConnection source, Path target) throws IOException {
    long size = source.getContentLengthLong();
    if (isWhole(target, size)) {
      return target;
    }
    Path partial = Files.createTempFile(target.getParent(), "unpacking", ".tmp");
    try (InputStream in = source.getInputStream()) {
      Files.write(
          partial,
          withPrivateName(in.readAllBytes()),
          StandardOpenOption.SYNC,
          StandardOpenOption.WRITE);
      Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      // Windows refuses to replace a library that the winner of the race has already loaded.
      if (!isWhole(target, size)) {
        throw e;
      }
    } finally {
      Files.deleteIfExists(partial);
    }
    return target;
  }

  private static boolean isWhole(Path file, long size) throws IOException {
    return Files.isRegularFile(file) && Files.size(file) == size;
  }

  /**
   * Changes the ELF library's own name. The dynamic linker would otherwise hand this copy, which is
   * held to one thread, to any code in the process that later asks for OpenBLAS.
   */
  private static byte[] withPrivateName(byte[] binary) {
    int length = PUBLIC_NAME.length;
    for (int i = 0; i + length <= binary.length; i++) {
      if (binary[i] == 'l' && Arrays.equals(binary, i, i + length, PUBLIC_NAME, 0, length)) {
        System.arraycopy(PRIVATE_NAME, 0, binary, i, length);
        break;
      }
    }
    return binary;
  }
}
