package io.lariat.spark;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.io.UncheckedIOException;

/**
 * Java serialisation that finds classes where Spark puts an application's jars. Those are in a
 * loader below Spark's own, so a library that Spark provides cannot see them.
 */
final class Bytes {
  private Bytes() {}

  static byte[] of(Serializable value) {
    var bytes = new ByteArrayOutputStream();
    try (var out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  static Object read(byte[] bytes) {
    try (var in =
        new ObjectInputStream(new ByteArrayInputStream(bytes)) {
          // The thread's loader has a user's own classes, even if Lariat is in Spark's.
          @Override
          protected Class<?> resolveClass(ObjectStreamClass type)
              throws IOException, ClassNotFoundException {
            try {
              return super.resolveClass(type);
            } catch (ClassNotFoundException _) {
              return Class.forName(
                  type.getName(), false, Thread.currentThread().getContextClassLoader());
            }
          }
        }) {
      return in.readObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(
          "a task's result has a class that is in none of the application's jars", e);
    }
  }
}
