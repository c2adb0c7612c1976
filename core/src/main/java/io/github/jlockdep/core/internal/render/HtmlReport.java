package io.github.jlockdep.core.internal.render;

import com.google.gson.stream.JsonWriter;
import io.github.jlockdep.core.internal.merge.MergedReport;
import io.github.jlockdep.core.internal.text.AsciiWriter;
import io.github.jlockdep.core.internal.text.Printable;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * One page that needs nothing else. Users' text enters it only as JSON, which the scripts put into
 * text nodes; the policy lets only those scripts run, by their hashes, and lets nothing load.
 */
final class HtmlReport {
  private static final List<String> SCRIPTS =
      List.of("dom.js", "drawing.js", "stacks.js", "hang.js", "findings.js", "graph.js", "page.js");
  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");
  private static final Pattern NOT_ASCII = Pattern.compile("\\P{ASCII}");
  private static final Pattern NEEDS_ENTITY = Pattern.compile("[&<\\P{ASCII}]");

  private HtmlReport() {}

  static void write(MergedReport report, SourceRoots sources, Writer out) throws IOException {
    String style = resource("page.css");
    String library = ascii(resource("cytoscape/cytoscape.min.js"));
    StringBuilder script = new StringBuilder("'use strict';\n");
    for (String name : SCRIPTS) {
      script.append(resource(name));
    }
    String policy =
        "default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:; style-src "
            + hash(style)
            + "; script-src "
            + hash(library)
            + " "
            + hash(script.toString())
            + "; require-trusted-types-for 'script'";
    String licence =
        NEEDS_ENTITY
            .matcher(resource("cytoscape/LICENSE"))
            .replaceAll(found -> "&#" + found.group().codePointAt(0) + ";");

    String page = resource("page.html");
    Matcher slot = SLOT.matcher(page);
    int done = 0;
    while (slot.find()) {
      out.append(page, done, slot.start());
      switch (slot.group(1)) {
        case "policy" -> out.append(policy);
        case "style" -> out.append(style);
        case "licence" -> out.append(licence);
        case "library" -> out.append(library);
        case "script" -> out.append(script);
        case "data" -> new PageData(report, sources, new JsonWriter(new AsciiWriter(out))).write();
        default -> throw new IllegalStateException("unknown slot " + slot.group());
      }
      done = slot.end();
    }
    out.append(page, done, page.length());
  }

  /** A browser hashes text after it has turned CRLF, as a Windows checkout has it, into LF. */
  private static String resource(String name) throws IOException {
    try (InputStream in = HtmlReport.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new IOException("this build of jlockdep lacks " + name);
      }
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
    }
  }

  /** A script that a console or a shell has re-encoded would no longer match its hash. */
  private static String ascii(String script) {
    return NOT_ASCII
        .matcher(script)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    found
                        .group()
                        .chars()
                        .mapToObj(Printable::escape)
                        .collect(Collectors.joining())));
  }

  private static String hash(String text) {
    try {
      byte[] digest =
          MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
      return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }
}
