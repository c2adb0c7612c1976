package io.github.jlockdep.agent.internal.options;

import io.github.jlockdep.agent.internal.weave.WeaveSettings;
import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.support.Limit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The agent's options, checked. An option on the agent's own line wins over a system property. */
public final class Options {
  /** A day, in seconds. */
  public static final int LONGEST_STALL = 86_400;

  private static final String PROPERTY_PREFIX = "jlockdep.";
  private static final String LIMIT_PREFIX = "limit.";
  private static final int LEAST_LIMIT = 4;
  private static final int GREATEST_LIMIT = 1 << 26;

  /** Each option's valid values, the default first; none where any text will do. */
  private static final Map<String, List<String>> VALID = new LinkedHashMap<>();

  static {
    VALID.put("report", List.of());
    VALID.put("threshold", List.of("warning", "error", "note"));
    VALID.put("action", List.of("log", "throw", "exit"));
    VALID.put("log", List.of("stderr", "slf4j"));
    VALID.put("rules", List.of());
    VALID.put("include", List.of());
    VALID.put("exclude", List.of());
    VALID.put("own", List.of());
    VALID.put("waits", List.of("true", "false"));
    VALID.put("guards", List.of("false", "true"));
    VALID.put("stats", List.of("false", "true"));
    VALID.put("hang", List.of("log", "exit", "ignore"));
    VALID.put("stall", List.of());
    VALID.put("sampling", List.of("false", "true"));
    VALID.put("confirm", List.of());
    VALID.put("confirm.id", List.of());
    for (Limit limit : Limit.values()) {
      VALID.put(LIMIT_PREFIX + limit.label(), List.of());
    }
  }

  private final Map<String, String> given = new TreeMap<>();

  private Options() {}

  public static Options parse(@Nullable String line, Properties properties)
      throws StartUpException {
    Options options = new Options();
    for (String key : properties.stringPropertyNames()) {
      if (key.startsWith(PROPERTY_PREFIX)) {
        String value = LaunchText.property(key, properties.getProperty(key));
        options.set(key.substring(PROPERTY_PREFIX.length()), value);
      }
    }
    for (String pair : split(line == null ? "" : line, ',')) {
      int equals = pair.indexOf('=');
      options.set(
          equals < 0 ? pair : pair.substring(0, equals).strip(),
          equals < 0 ? "" : pair.substring(equals + 1));
    }
    options.refuseSamplingWith("action", "throw");
    options.refuseSamplingWith("stats", "true");
    options.refuseSamplingWith("guards", "true");
    options.refuseConfirmWith("sampling", "true", "passes acquisitions over");
    options.refuseConfirmWith("action", "throw", "refuses the acquisition that would hang");
    options.refuseConfirmWith("hang", "ignore", "would not notice the hang");
    if (options.confirmId() != null && options.confirm() == null) {
      throw new StartUpException("option 'confirm.id' needs confirm=DIR");
    }
    return options;
  }

  /** Like {@link #parse}, for a JVM that is already running. */
  public static Options parseForAttach(@Nullable String line, Properties properties)
      throws StartUpException {
    Options options = parse(line, properties);
    if (options.confirm() != null) {
      throw new StartUpException(
          "attach does not take 'confirm', which makes programs hang on purpose");
    }
    return options;
  }

  /** The options that were given, by name. */
  public Map<String, String> given() {
    return Collections.unmodifiableMap(given);
  }

  public @Nullable String report() {
    return given.get("report");
  }

  public @Nullable String rules() {
    return given.get("rules");
  }

  /** Where the findings are that the run is steered towards. */
  public @Nullable String confirm() {
    return given.get("confirm");
  }

  public @Nullable String confirmId() {
    return given.get("confirm.id");
  }

  public Severity threshold() {
    return Severity.valueOf(choice("threshold").toUpperCase(Locale.ROOT));
  }

  public boolean refuses() {
    return choice("action").equals("throw");
  }

  public boolean failsExit() {
    return choice("action").equals("exit");
  }

  public boolean samples() {
    return choice("sampling").equals("true");
  }

  public boolean logsToSlf4j() {
    return choice("log").equals("slf4j");
  }

  /** The patterns of own code; none for the default. */
  public List<String> own() {
    return split(given.getOrDefault("own", ""), ':');
  }

  public boolean looksForHangs() {
    return !choice("hang").equals("ignore");
  }

  public boolean endsOnHang() {
    return given.containsKey("hang") ? choice("hang").equals("exit") : confirm() != null;
  }

  public int stallSeconds() {
    return Integer.parseInt(given.getOrDefault("stall", "60"));
  }

  public WeaveSettings weaving() {
    return new WeaveSettings(
        split(given.getOrDefault("include", ""), ':'),
        split(given.getOrDefault("exclude", ""), ':'),
        choice("waits").equals("true"),
        choice("guards").equals("true"),
        choice("stats").equals("true"));
  }

  public Map<Limit, Integer> limits() {
    Map<Limit, Integer> limits = new HashMap<>();
    for (Limit limit : Limit.values()) {
      String value = given.get(LIMIT_PREFIX + limit.label());
      if (value != null) {
        limits.put(limit, Integer.valueOf(value));
      }
    }
    return limits;
  }

  private void refuseSamplingWith(String name, String value) throws StartUpException {
    if (samples() && value.equals(given.get(name))) {
      throw new StartUpException(
          "sampling=true cannot be combined with "
              + name
              + "="
              + value
              + ", which needs every acquisition");
    }
  }

  private void refuseConfirmWith(String name, String value, String why) throws StartUpException {
    if (confirm() != null && value.equals(given.get(name))) {
      throw new StartUpException(
          "confirm cannot be combined with " + name + "=" + value + ", which " + why);
    }
  }

  private String choice(String name) {
    return given.getOrDefault(name, Objects.requireNonNull(VALID.get(name)).get(0));
  }

  private void set(String name, String text) throws StartUpException {
    List<String> valid = VALID.get(name);
    if (valid == null) {
      throw new StartUpException(
          "unknown option '"
              + name
              + "'; did you mean '"
              + Spelling.nearest(name, VALID.keySet())
              + "'?");
    }
    String value = valid.isEmpty() ? text.strip() : text.strip().toLowerCase(Locale.ROOT);
    if (value.isEmpty()) {
      throw new StartUpException(
          "option '"
              + name
              + "' needs a value, as in "
              + name
              + "="
              + (valid.isEmpty() ? "VALUE" : String.join("|", valid)));
    }
    if (!valid.isEmpty() && !valid.contains(value)) {
      throw new StartUpException(
          "option '"
              + name
              + "' cannot be '"
              + text
              + "'; did you mean '"
              + Spelling.nearest(value, valid)
              + "'? It takes "
              + String.join("|", valid));
    }
    if (name.startsWith(LIMIT_PREFIX)) {
      requireNumber(name, text, LEAST_LIMIT, GREATEST_LIMIT);
    } else if (name.equals("stall")) {
      requireNumber(name, text, 1, LONGEST_STALL);
    }
    given.put(
        name, name.equals("include") || name.equals("exclude") ? value.replace('/', '.') : value);
  }

  private static void requireNumber(String name, String text, int least, int greatest)
      throws StartUpException {
    try {
      int number = Integer.parseInt(text.strip());
      if (number >= least && number <= greatest) {
        return;
      }
    } catch (NumberFormatException ignored) {
      // It gets the same complaint as a number out of range.
    }
    throw new StartUpException(
        "option '"
            + name
            + "' cannot be '"
            + text
            + "'; it takes a whole number from "
            + least
            + " to "
            + greatest);
  }

  private static List<String> split(String text, char separator) {
    List<String> parts = new ArrayList<>();
    for (int from = 0; from < text.length(); ) {
      int found = text.indexOf(separator, from);
      int to = found < 0 ? text.length() : found;
      if (!text.substring(from, to).isBlank()) {
        parts.add(text.substring(from, to).strip());
      }
      from = to + 1;
    }
    return parts;
  }
}
