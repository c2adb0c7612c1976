package io.github.jlockdep.core.internal.splat;

/** Keeps names from breaking a line of output or sending commands to a terminal. */
public final class Printable {
  private Printable() {}

  /** The text, with control and direction characters written as Java escapes. */
  public static String of(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      if (Character.isISOControl(next)
          || (next >= 0x2028 && next <= 0x202e)
          || (next >= 0x2066 && next <= 0x2069)) {
        safe.append("\\u").append(Integer.toHexString(0x10000 | next), 1, 5);
      } else {
        safe.append(next);
      }
    }
    return safe.toString();
  }
}
