package io.github.jlockdep.agent.internal.options;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;

/**
 * Restores the letters that the JVM lost from its command line. Under the C locale, as in many
 * containers, it turns each byte outside ASCII into U+FFFD. Linux still has the bytes, which are
 * taken as UTF-8. Text that cannot be restored stays as it is.
 */
public final class LaunchText {
  private static final char LOST = 0xfffd;

  private LaunchText() {}

  /** The arguments of {@code main}, which are the last words of the command line. */
  public static String[] arguments(String[] given) {
    if (!hasLostLetters(String.join("", given))) {
      return given;
    }
    List<String> words = List.of(read("cmdline").split("\0", -1));
    int first = words.size() - 1 - given.length;
    String[] restored = given.clone();
    for (int i = Math.max(0, -first); i < given.length; i++) {
      String word = words.get(first + i);
      if (asTheJvmReads(word).equals(given[i])) {
        restored[i] = asUtf8(word);
      }
    }
    return restored;
  }

  /** The value of a system property that was set with {@code -D}. */
  static String property(String name, String value) {
    if (!hasLostLetters(value)) {
      return value;
    }
    // The environment has JAVA_TOOL_OPTIONS, over which the command line wins.
    String bytes = read("environ") + read("cmdline");
    for (String quote : List.of("", "\"", "'")) {
      String flag = "-D" + name + "=" + quote;
      int at = asTheJvmReads(bytes).lastIndexOf(flag + value);
      if (at >= 0) {
        return asUtf8(bytes.substring(at + flag.length(), at + flag.length() + value.length()));
      }
    }
    return value;
  }

  static boolean hasLostLetters(String text) {
    return text.indexOf(LOST) >= 0;
  }

  private static String asTheJvmReads(String bytes) {
    return new String(bytes.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.US_ASCII);
  }

  private static String asUtf8(String bytes) {
    return new String(bytes.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
  }

  /** One character for each byte. */
  private static String read(String file) {
    try (InputStream in = new FileInputStream("/proc/self/" + file)) {
      return new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
    } catch (IOException notLinux) {
      return "";
    }
  }
}
