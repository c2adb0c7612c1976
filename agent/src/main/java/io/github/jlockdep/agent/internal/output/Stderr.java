package io.github.jlockdep.agent.internal.output;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Writes to the process's standard error, past {@code System.err}, which is the application's. */
public final class Stderr {
  private static final OutputStream STREAM = new FileOutputStream(FileDescriptor.err);

  private Stderr() {}

  public static void print(String text) {
    try {
      STREAM.write(text.replace("\n", System.lineSeparator()).getBytes(encoding()));
    } catch (IOException ignored) {
      // Standard error is closed or full. The report file, if any, still has everything.
    }
  }

  /** A console's own encoding where the JDK knows one; UTF-8 keeps more than ASCII would. */
  private static Charset encoding() {
    String name = System.getProperty("stderr.encoding", System.getProperty("sun.stderr.encoding"));
    Charset known = name != null && Charset.isSupported(name) ? Charset.forName(name) : null;
    return known == null || known.equals(StandardCharsets.US_ASCII)
        ? StandardCharsets.UTF_8
        : known;
  }
}
