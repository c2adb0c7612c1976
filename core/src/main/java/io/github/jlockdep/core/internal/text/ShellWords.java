package io.github.jlockdep.core.internal.text;

import java.io.File;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Spells a command so that it can be pasted into this system's shell. */
public final class ShellWords {
  private static final Pattern PLAIN = Pattern.compile("[\\w./:=@+-]+");

  private ShellWords() {}

  public static String join(List<String> words) {
    return words.stream().map(ShellWords::quoted).collect(Collectors.joining(" "));
  }

  private static String quoted(String word) {
    if (PLAIN.matcher(word).matches()) {
      return word;
    }
    // No path on Windows has a double quote.
    return File.separatorChar == '/' ? "'" + word.replace("'", "'\\''") + "'" : '"' + word + '"';
  }
}
