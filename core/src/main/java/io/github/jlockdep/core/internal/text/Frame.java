package io.github.jlockdep.core.internal.text;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The parts of a stack frame such as {@code com.shop.Bank.transfer(Bank.java:41)}.
 *
 * @param method the class and the method
 * @param file empty where the class names no source file
 * @param line 0 where it is unknown
 */
public record Frame(String method, String file, int line) {
  private static final Pattern PLACE = Pattern.compile("\\(([^():/]+\\.\\w+)(?::(\\d{1,9}))?\\)$");
  private static final List<String> JDK = List.of("java.", "javax.", "jdk.", "sun.", "com.sun.");

  public static Frame parse(String text) {
    int open = text.lastIndexOf('(');
    if (open < 0) {
      return new Frame(text, "", 0);
    }
    String method = text.substring(0, open);
    Matcher place = PLACE.matcher(text).region(open, text.length());
    if (!place.matches()) {
      return new Frame(method, "", 0);
    }
    String line = place.group(2);
    return new Frame(method, place.group(1), line == null ? 0 : Integer.parseInt(line));
  }

  public String className() {
    return method.substring(0, Math.max(0, method.lastIndexOf('.')));
  }

  public String methodName() {
    return method.substring(method.lastIndexOf('.') + 1);
  }

  public String packageName() {
    int methodDot = method.lastIndexOf('.');
    return method.substring(0, Math.max(0, method.lastIndexOf('.', methodDot - 1)));
  }

  /** Where the source lies below its source root, by convention. */
  public String conventionalPath() {
    String name = packageName();
    return name.isEmpty() ? file : name.replace('.', '/') + "/" + file;
  }

  public boolean inJdk() {
    return JDK.stream().anyMatch(method::startsWith);
  }
}
