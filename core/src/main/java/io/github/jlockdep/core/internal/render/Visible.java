package io.github.jlockdep.core.internal.render;

import io.github.jlockdep.core.internal.splat.Printable;

/** Makes users' text fit to be shown to people. */
final class Visible {
  private Visible() {}

  /** The text on one line, with what cannot be seen or encoded written as Java escapes. */
  static String of(String text) {
    return encodable(Printable.of(text));
  }

  /** Half a surrogate pair is legal in a Java name, but a UTF-8 encoder throws on it. */
  static String encodable(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); ) {
      int next = text.codePointAt(i);
      if (Character.getType(next) == Character.SURROGATE || next == 0xfffe || next == 0xffff) {
        safe.append(escape(next));
      } else {
        safe.appendCodePoint(next);
      }
      i += Character.charCount(next);
    }
    return safe.toString();
  }

  static String escape(int character) {
    return "\\u" + Integer.toHexString(0x10000 | character).substring(1);
  }

  /** The text, with its middle left out where it is longer than the limit. */
  static String abridged(String text, int limit) {
    if (text.length() <= limit) {
      return text;
    }
    return text.substring(0, limit / 2) + "..." + text.substring(text.length() - limit / 2);
  }
}
