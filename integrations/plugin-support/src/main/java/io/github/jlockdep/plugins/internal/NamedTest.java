package io.github.jlockdep.plugins.internal;

import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A test that a finding names, as far as a build tool can select it.
 *
 * @param method empty for the whole class; ends in {@code *} for each run of a parameterized test
 */
public record NamedTest(String className, String method) {
  private static final String IDENTIFIER = "\\p{javaJavaIdentifierStart}[\\p{L}\\p{N}_$]*+";
  private static final Pattern NAME =
      Pattern.compile(
          "(ID(?:\\.ID)*+)#(?:(ID)([\\[(].*)?|.*)".replace("ID", IDENTIFIER), Pattern.DOTALL);

  /**
   * Empty for a name that has no class. Only identifiers get through, so none acts as a pattern.
   */
  static Optional<NamedTest> parse(String name) {
    Matcher parts = NAME.matcher(name);
    if (!parts.matches()) {
      return Optional.empty();
    }
    String method =
        Objects.requireNonNullElse(parts.group(2), "") + (parts.group(3) == null ? "" : "*");
    return Optional.of(new NamedTest(parts.group(1), method));
  }

  /** The class and the method, with the build tool's separator. */
  public String selector(String separator) {
    return method.isEmpty() ? className : className + separator + method;
  }
}
