package io.github.jlockdep.core.internal.report;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Splits a stream into lines before decoding, since a cut may fall inside a character. */
final class ByteLines {
  private static final int MEGABYTES = 32;

  private final InputStream in;
  private final byte[] buffer = new byte[1 << 16];
  private int at;
  private int end;
  private boolean terminated;

  ByteLines(InputStream in) {
    this.in = in;
  }

  /** The next line without its line feed, or null at the end. */
  byte @Nullable [] next() throws IOException, ReportException {
    ByteArrayOutputStream line = new ByteArrayOutputStream(0);
    terminated = false;
    while (!terminated && fill()) {
      int start = at;
      while (at < end && buffer[at] != '\n') {
        at++;
      }
      if (line.size() + at - start > MEGABYTES << 20) {
        throw Fields.damaged("it is longer than " + MEGABYTES + " MB");
      }
      line.write(buffer, start, at - start);
      if (at < end) {
        terminated = true;
        at++;
      }
    }
    return terminated || line.size() > 0 ? line.toByteArray() : null;
  }

  /** Whether the last line had its line feed. */
  boolean terminated() {
    return terminated;
  }

  private boolean fill() throws IOException {
    if (at == end) {
      at = 0;
      end = Math.max(0, in.read(buffer));
    }
    return at < end;
  }
}
