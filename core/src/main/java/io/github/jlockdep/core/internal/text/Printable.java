package io.github.jlockdep.core.internal.text;

/**
 * Keeps names from breaking a line of output or sending commands to a terminal. The escapes are
 * those of Java, which JSON and JavaScript share.
 */
public final class Printable {
  private Printable() {}

  /** The text on one line, with control and direction characters written as escapes. */
  public static String of(String text) {
    return escaped(text, false);
  }

  /**
   * The same for finished output, whose line feeds and tabs stay. JSON keeps its meaning, as the
   * other characters can occur only inside its strings.
   */
  public static String lines(String text) {
    return escaped(text, true);
  }

  /** The escape for one UTF-16 unit. */
  public static String escape(int character) {
    return "\\u".concat(Integer.toHexString(0x10000 | character).substring(1));
  }

  private static String escaped(String text, boolean keepLayout) {
    StringBuilder safe = null;
    int copied = 0;
    for (int i = 0; i < text.length(); ) {
      int next = text.codePointAt(i);
      if (!isPrintable(next) && !(keepLayout && (next == '\n' || next == '\t'))) {
        safe = safe == null ? new StringBuilder() : safe;
        safe.append(text, copied, i).append(escape(next));
        copied = i + 1;
      }
      i += Character.charCount(next);
    }
    return safe == null ? text : safe.append(text, copied, text.length()).toString();
  }

  private static boolean isPrintable(int codePoint) {
    if (codePoint <= '~') {
      return codePoint >= ' ';
    }
    return !Character.isISOControl(codePoint)
        && !changesLineOrDirection(codePoint)
        && isCharacter(codePoint);
  }

  /** Unicode's line and paragraph separators, and all that has the property Bidi_Control. */
  private static boolean changesLineOrDirection(int codePoint) {
    return codePoint == 0x061c
        || codePoint == 0x200e
        || codePoint == 0x200f
        || (codePoint >= 0x2028 && codePoint <= 0x202e)
        || (codePoint >= 0x2066 && codePoint <= 0x2069);
  }

  /** Half a surrogate pair is legal in a Java name, but UTF-8 cannot hold it. */
  private static boolean isCharacter(int codePoint) {
    return (codePoint < Character.MIN_SURROGATE || codePoint > Character.MAX_SURROGATE)
        && codePoint != 0xfffe
        && codePoint != 0xffff;
  }
}
