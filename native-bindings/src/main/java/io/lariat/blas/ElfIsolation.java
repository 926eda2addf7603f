package io.lariat.blas;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;

/**
 * Keeps the bundled OpenBLAS apart from any other in the process, by one change to its ELF file:
 * the entry that gives the library's name becomes one that asks for symbolic binding.
 *
 * <p>With no name, the dynamic linker never hands this copy to other code. With symbolic binding,
 * its calls to its own routines never land in another copy. Unlike {@code RTLD_DEEPBIND}, that
 * leaves a host's own {@code malloc} in force.
 */
final class ElfIsolation {
  private static final int MAGIC = 0x464c457f;
  private static final int PT_DYNAMIC = 2;
  private static final long DT_SONAME = 14;
  private static final long DT_SYMBOLIC = 16;

  // Offsets in the file's header and in a program header, for 64-bit files.
  private static final int HEADERS_AT = 32;
  private static final int HEADER_SIZE_AT = 54;
  private static final int HEADER_COUNT_AT = 56;
  private static final int SEGMENT_AT = 8;
  private static final int SEGMENT_SIZE_AT = 32;
  private static final int ENTRY_BYTES = 16;

  private ElfIsolation() {}

  /** Makes the change in place. */
  static void apply(byte[] library) throws IOException {
    int at = find(ByteBuffer.wrap(library), DT_SONAME);
    if (at < 0) {
      throw new IOException("the bundled OpenBLAS is not an ELF library with a name");
    }
    library[at] = (byte) DT_SYMBOLIC;
  }

  /** The CRC-32 that a library had before the change, or −1 if it has not been changed. */
  static long checksumBefore(ByteBuffer library) {
    int at = find(library, DT_SYMBOLIC);
    if (at < 0) {
      return -1;
    }
    var crc = new CRC32();
    crc.update(library.slice(0, at));
    crc.update((int) DT_SONAME);
    crc.update(library.slice(at + 1, library.limit() - at - 1));
    return crc.getValue();
  }

  /** Where the dynamic section has an entry with this tag, or −1. */
  private static int find(ByteBuffer file, long tag) {
    ByteBuffer elf = file.order(ByteOrder.LITTLE_ENDIAN);
    try {
      for (int k = 0; elf.getInt(0) == MAGIC && k < elf.getShort(HEADER_COUNT_AT); k++) {
        int header = (int) elf.getLong(HEADERS_AT) + k * elf.getShort(HEADER_SIZE_AT);
        int start = (int) elf.getLong(header + SEGMENT_AT);
        long size = elf.getInt(header) == PT_DYNAMIC ? elf.getLong(header + SEGMENT_SIZE_AT) : 0;
        for (int at = start; at < start + size; at += ENTRY_BYTES) {
          if (elf.getLong(at) == tag) {
            return at;
          }
        }
      }
    } catch (IndexOutOfBoundsException damaged) {
      return -1;
    }
    return -1;
  }
}
