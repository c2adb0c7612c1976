package io.github.jlockdep.agent.internal.output;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/**
 * Writes to the process's standard error, past {@code System.err}, which is the application's. Only
 * making one needs a security manager's leave.
 */
public final class Stderr {
  private final OutputStream stream = new FileOutputStream(FileDescriptor.err);
  private final Charset encoding = encoding();

  Stderr() {}

  public static void print(String text) {
    Stderr stderr = new Stderr();
    stderr.write(stderr.encode(text));
  }

  byte[] encode(String text) {
    return text.replace("\n", System.lineSeparator()).getBytes(encoding);
  }

  void write(byte[] bytes) {
    try {
      stream.write(bytes);
    } catch (IOException | OutOfMemoryError ignored) {
      // Standard error is closed or full. The report file, if any, still has everything.
    }
  }

  /** A console's own encoding where the JDK can write it; UTF-8 keeps more than ASCII would. */
  private static Charset encoding() {
    String name = System.getProperty("stderr.encoding", System.getProperty("sun.stderr.encoding"));
    try {
      Charset named = name == null ? StandardCharsets.UTF_8 : Charset.forName(name);
      return named.canEncode() && !named.equals(StandardCharsets.US_ASCII)
          ? named
          : StandardCharsets.UTF_8;
    } catch (IllegalArgumentException unknown) {
      return StandardCharsets.UTF_8;
    }
  }
}
