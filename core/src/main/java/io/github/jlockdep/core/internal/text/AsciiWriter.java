package io.github.jlockdep.core.internal.text;

import java.io.IOException;
import java.io.Writer;

/**
 * Keeps JSON within ASCII and free of markup, so that it survives any encoding, a terminal and a
 * script element. The characters that it escapes occur only inside strings.
 */
public final class AsciiWriter extends Writer {
  private final Writer out;

  public AsciiWriter(Writer out) {
    this.out = out;
  }

  @Override
  public void write(char[] text, int offset, int length) throws IOException {
    int plain = offset;
    for (int i = offset; i < offset + length; i++) {
      if (text[i] > '~' || text[i] == '<') {
        out.write(text, plain, i - plain);
        out.write(Printable.escape(text[i]));
        plain = i + 1;
      }
    }
    out.write(text, plain, offset + length - plain);
  }

  @Override
  public void flush() throws IOException {
    out.flush();
  }

  @Override
  public void close() throws IOException {
    flush();
  }
}
