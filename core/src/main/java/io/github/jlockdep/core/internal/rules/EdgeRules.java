package io.github.jlockdep.core.internal.rules;

import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.suppression.AcceptedEdges;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Reads and writes the rules of a baseline: {@code suppress id:ID edges:EDGE,EDGE} and {@code
 * suppress edge:EDGE [severity:warning]}.
 */
public final class EdgeRules {
  private static final int ID_LENGTH = 16;

  private EdgeRules() {}

  public static String write(AcceptedEdges rule) {
    String edges = String.join(",", rule.edgeIds());
    String subject = rule.findingId() == null ? "edge:" : "id:" + rule.findingId() + " edges:";
    String limit = rule.upTo() == Severity.ERROR ? "" : " severity:" + rule.upTo().label();
    return "suppress " + subject + edges + limit;
  }

  /** Takes what follows {@code suppress}. */
  static boolean isOne(String argument) {
    String text = tidied(argument);
    return text.startsWith("edge:") || (text.startsWith("id:") && text.contains(" edges:"));
  }

  static AcceptedEdges read(String argument) throws RulesException {
    String findingId = null;
    List<String> edgeIds = new ArrayList<>();
    Severity upTo = Severity.ERROR;
    for (String word : tidied(argument).split(" ", -1)) {
      String value = word.substring(word.indexOf(':') + 1);
      if (word.startsWith("id:") && findingId == null && edgeIds.isEmpty()) {
        findingId = value;
      } else if (word.startsWith(findingId == null ? "edge:" : "edges:")) {
        for (String id : value.split(",", -1)) {
          edgeIds.add(checked(id));
        }
      } else if (word.startsWith("severity:")) {
        upTo = severityOf(value);
      } else {
        throw new RulesException("'" + word + "' does not belong here; a comment begins with #");
      }
    }
    return new AcceptedEdges(findingId, List.copyOf(edgeIds), upTo);
  }

  /** In lower case, without quotes, and with a space only between two words. */
  private static String tidied(String argument) {
    StringBuilder text = new StringBuilder();
    boolean spaced = false;
    for (char next : argument.toLowerCase(Locale.ROOT).toCharArray()) {
      if (next == ' ') {
        spaced = text.length() > 0 && !joinsWords(text.charAt(text.length() - 1));
      } else if (next != '"') {
        text.append(spaced && !joinsWords(next) ? " " : "").append(next);
        spaced = false;
      }
    }
    return text.toString();
  }

  private static boolean joinsWords(char character) {
    return character == ':' || character == ',';
  }

  private static String checked(String id) throws RulesException {
    boolean valid = id.length() == ID_LENGTH;
    for (int i = 0; i < id.length(); i++) {
      valid &= "0123456789abcdef".indexOf(id.charAt(i)) >= 0;
    }
    if (!valid) {
      throw new RulesException("'" + id + "' is not the id of an edge, which has 16 hex digits");
    }
    return id;
  }

  private static Severity severityOf(String label) throws RulesException {
    for (Severity severity : Severity.values()) {
      if (severity.label().equals(label)) {
        return severity;
      }
    }
    throw new RulesException("'" + label + "' is no severity; it takes error, warning or note");
  }
}
