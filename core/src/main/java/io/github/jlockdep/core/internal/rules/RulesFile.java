package io.github.jlockdep.core.internal.rules;

import io.github.jlockdep.core.internal.files.Links;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Reads a rules file as editors and shells save it. */
public final class RulesFile {
  private static final int MEGABYTES = 16;
  private static final int SHOWN_CHARACTERS = 120;
  private static final char UNDECODABLE = 0xfffd;
  private static final char BYTE_ORDER_MARK = 0xfeff;
  private static final char ZERO_WIDTH_SPACE = 0x200b;
  private static final char DOS_END_OF_FILE = 0x1a;

  private RulesFile() {}

  public static Rules read(Path file) throws RulesException {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(Links.resolve(file))) {
      bytes = in.readNBytes((MEGABYTES << 20) + 1);
    } catch (NoSuchFileException missing) {
      throw new RulesException("the rules file " + file + " does not exist");
    } catch (IOException failure) {
      throw new RulesException("cannot read the rules file " + file + ": " + failure);
    }
    if (bytes.length > MEGABYTES << 20) {
      throw new RulesException("the rules file " + file + " is larger than " + MEGABYTES + " MB");
    }
    return parse(file.toString(), new String(bytes, charsetOf(bytes)));
  }

  public static Rules parse(String fileName, String content) throws RulesException {
    List<Rules.Rule> rules = new ArrayList<>();
    String[] lines = content.replace("\r\n", "\n").replace('\r', '\n').split("\n", -1);
    for (int i = 0; i < lines.length; i++) {
      String text = ruleIn(lines[i]);
      if (text.isEmpty()) {
        continue;
      }
      String place = fileName + ":" + (i + 1);
      try {
        rules.add(new Rules.Rule(place, text, meaningOf(text)));
      } catch (RulesException bad) {
        String shown =
            text.length() > SHOWN_CHARACTERS ? text.substring(0, SHOWN_CHARACTERS) + "..." : text;
        throw new RulesException(place + ": bad rule '" + shown + "': " + bad.getMessage());
      }
    }
    return new Rules(List.copyOf(rules));
  }

  private static Object meaningOf(String text) throws RulesException {
    if (text.indexOf(UNDECODABLE) >= 0 || text.indexOf(0) >= 0) {
      throw new RulesException("the line is not UTF-8 text; save the whole file as UTF-8");
    }
    int space = text.indexOf(' ');
    String word = space < 0 ? text : text.substring(0, space);
    Verb verb = Verbs.BY_WORD.get(word.toLowerCase(Locale.ROOT));
    if (verb == null) {
      throw new RulesException("a rule begins with " + String.join(", ", Verbs.BY_WORD.keySet()));
    }
    return verb.read(text.substring(word.length()).strip());
  }

  /** Drops the comment and invisible marks, and turns each kind of space into a plain one. */
  private static String ruleIn(String line) {
    StringBuilder rule = new StringBuilder(line.length());
    for (int i = 0; i < line.length(); i++) {
      char next = line.charAt(i);
      // A NUL is UTF-16 that was appended to UTF-8, and must not vanish in a comment.
      if (next == '#' && line.indexOf(0) < 0) {
        break;
      }
      if (Character.isWhitespace(next) || Character.isSpaceChar(next)) {
        rule.append(' ');
      } else if (next != BYTE_ORDER_MARK && next != ZERO_WIDTH_SPACE && next != DOS_END_OF_FILE) {
        rule.append(next);
      }
    }
    return rule.toString().strip();
  }

  /** Without a byte-order mark, the zero bytes of the first character give the encoding away. */
  private static Charset charsetOf(byte[] bytes) {
    if (bytes.length < 2) {
      return StandardCharsets.UTF_8;
    }
    int first = (bytes[0] & 0xff) << 8 | (bytes[1] & 0xff);
    if (first == 0) {
      return Charset.forName("UTF-32BE");
    }
    if (first == 0xfffe || bytes[1] == 0) {
      boolean wide = bytes.length > 3 && bytes[2] == 0 && bytes[3] == 0;
      return wide ? Charset.forName("UTF-32LE") : StandardCharsets.UTF_16LE;
    }
    return first == 0xfeff || bytes[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
  }
}
