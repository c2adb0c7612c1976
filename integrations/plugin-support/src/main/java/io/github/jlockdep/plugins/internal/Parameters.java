package io.github.jlockdep.plugins.internal;

import io.github.jlockdep.core.internal.merge.Scope;
import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.render.ReportFormat;
import io.github.jlockdep.core.internal.rules.Rules;
import io.github.jlockdep.core.internal.rules.RulesException;
import io.github.jlockdep.core.internal.rules.RulesFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The defaults and the meanings of the parameters that both plugins have. */
public final class Parameters {
  public static final String DEFAULT_THRESHOLD = "warning";
  public static final String DEFAULT_SCOPE = "all";
  public static final String DEFAULT_FORMATS = "html,sarif";
  public static final String DEFAULT_RULES = "jlockdep.rules";

  private Parameters() {}

  /**
   * The rules file of a module, or null if it has none.
   *
   * @param configured the parameter {@code rules}; that file is not allowed to be missing
   * @param defaults where the module and its parents would keep theirs, nearest first
   */
  public static @Nullable Path rulesFile(@Nullable Path configured, List<Path> defaults) {
    return configured != null
        ? configured
        : defaults.stream().filter(Files::exists).findFirst().orElse(null);
  }

  static Rules rules(Path file) throws BuildException {
    try {
      return RulesFile.read(file);
    } catch (RulesException bad) {
      throw new BuildException(String.valueOf(bad.getMessage()), bad);
    }
  }

  static Severity threshold(String text) throws BuildException {
    return choice("threshold", text, Severity.values());
  }

  static Scope scope(String text) throws BuildException {
    return choice("scope", text, Scope.values());
  }

  static ReportFormat format(String text) throws BuildException {
    return choice("formats", text, ReportFormat.values());
  }

  private static <T extends Enum<T>> T choice(String parameter, String text, T[] values)
      throws BuildException {
    for (T value : values) {
      if (value.name().equalsIgnoreCase(text.strip())) {
        return value;
      }
    }
    String valid = Arrays.toString(values).toLowerCase(Locale.ROOT);
    throw new BuildException(parameter + " cannot be '" + text + "'; it takes " + valid);
  }
}
