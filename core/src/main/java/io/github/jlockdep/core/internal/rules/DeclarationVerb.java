package io.github.jlockdep.core.internal.rules;

import io.github.jlockdep.core.internal.model.Declaration;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the verbs that declare what the API does. Each takes words of the form key:value. */
final class DeclarationVerb implements Verb {
  private static final int HIGHEST_LEVEL = 7;

  /** What each verb takes. Keys in brackets may be left out. */
  private static final String[] FORMS = {
    "class lock:PATTERN name:NAME",
    "subclass lock:PATTERN level:NUMBER [frame:PATTERN]",
    "nest lock:PATTERN under:PATTERN",
    "ignore lock:PATTERN",
    "non-blocking [lock:PATTERN] [thread:PATTERN]",
    "context name:NAME [rank:NUMBER] [style:awaited|interrupt]",
    "in-context thread:PATTERN name:NAME",
    "awaits-context lock:PATTERN name:NAME",
    "masks-context lock:PATTERN name:NAME"
  };

  private final String form;
  private final String word;

  private DeclarationVerb(String form) {
    this.form = form;
    word = form.substring(0, form.indexOf(' '));
  }

  static void addTo(Map<String, Verb> verbs) {
    for (String form : FORMS) {
      DeclarationVerb verb = new DeclarationVerb(form);
      verbs.put(verb.word, verb);
    }
  }

  @Override
  public Declaration read(String argument) throws RulesException {
    Map<String, String> values = valuesIn(argument);
    Declaration declaration = meaning(values);
    if (!values.isEmpty()) {
      throw refusal("'" + values.keySet().iterator().next() + ":' does not belong here");
    }
    return declaration;
  }

  /** Removes the values that it uses. */
  private Declaration meaning(Map<String, String> values) throws RulesException {
    return switch (word) {
      case "class" -> of(Declaration.Verb.CLASS, values, "lock", "name");
      case "nest" -> of(Declaration.Verb.NEST, values, "lock", "under");
      case "ignore" -> of(Declaration.Verb.IGNORE, values, "lock", null);
      case "in-context" -> of(Declaration.Verb.THREAD_IN_CONTEXT, values, "thread", "name");
      case "awaits-context" -> of(Declaration.Verb.LOCK_AWAITS_CONTEXT, values, "lock", "name");
      case "masks-context" -> of(Declaration.Verb.LOCK_MASKS_CONTEXT, values, "lock", "name");
      case "subclass" -> subclass(values);
      case "context" -> context(values);
      default ->
          values.containsKey("thread")
              ? of(Declaration.Verb.NON_BLOCKING_THREAD, values, "thread", null)
              : of(Declaration.Verb.NON_BLOCKING_LOCK, values, "lock", null);
    };
  }

  private Declaration of(
      Declaration.Verb verb, Map<String, String> values, String subject, @Nullable String text)
      throws RulesException {
    return new Declaration(verb, take(values, subject), text == null ? "" : take(values, text), 0);
  }

  private Declaration subclass(Map<String, String> values) throws RulesException {
    values.putIfAbsent("frame", "*");
    String locks = take(values, "lock");
    int level = number(values, "level");
    if (level < 1 || level > HIGHEST_LEVEL) {
      throw refusal("a level lies between 1 and " + HIGHEST_LEVEL);
    }
    return new Declaration(Declaration.Verb.LEVEL, locks, take(values, "frame"), level);
  }

  private Declaration context(Map<String, String> values) throws RulesException {
    values.putIfAbsent("rank", "0");
    values.putIfAbsent("style", "awaited");
    String name = take(values, "name");
    if (name.equals("shutdown") || name.equals("cleanup")) {
      throw refusal("'" + name + "' is one of the JVM's own contexts");
    }
    String style = take(values, "style");
    if (!style.equals("awaited") && !style.equals("interrupt")) {
      throw refusal("'" + style + "' is no style");
    }
    Declaration.Verb verb =
        style.equals("awaited")
            ? Declaration.Verb.AWAITED_CONTEXT
            : Declaration.Verb.INTERRUPT_CONTEXT;
    return new Declaration(verb, "", name, number(values, "rank"));
  }

  private int number(Map<String, String> values, String key) throws RulesException {
    String digits = take(values, key);
    try {
      return Integer.parseInt(digits);
    } catch (NumberFormatException bad) {
      throw refusal("'" + digits + "' is no whole number");
    }
  }

  private String take(Map<String, String> values, String key) throws RulesException {
    String value = values.remove(key);
    if (value == null || value.isEmpty()) {
      throw refusal("'" + key + ":' needs a value");
    }
    return value;
  }

  /** A value ends at the next space, unless it stands in double quotes. */
  private Map<String, String> valuesIn(String argument) throws RulesException {
    Map<String, String> values = new LinkedHashMap<>();
    String rest = argument;
    while (!rest.isEmpty()) {
      int colon = rest.indexOf(':');
      if (colon <= 0 || rest.lastIndexOf(' ', colon) >= 0) {
        throw refusal("each word is key:value, and a value with spaces stands in double quotes");
      }
      boolean quoted = rest.startsWith("\"", colon + 1);
      int start = colon + (quoted ? 2 : 1);
      int end = quoted ? rest.indexOf('"', start) : (rest + " ").indexOf(' ', start);
      if (end < 0) {
        throw refusal("a quote is not closed");
      }
      String key = rest.substring(0, colon).toLowerCase(Locale.ROOT);
      if (values.put(key, rest.substring(start, end)) != null) {
        throw refusal("'" + key + ":' is given twice");
      }
      rest = rest.substring(quoted ? end + 1 : end).strip();
    }
    return values;
  }

  private RulesException refusal(String problem) {
    return new RulesException(problem + "; the form is " + form);
  }
}
