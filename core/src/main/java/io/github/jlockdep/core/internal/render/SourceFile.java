package io.github.jlockdep.core.internal.render;

import io.github.jlockdep.core.internal.text.Frame;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A source file of the repository.
 *
 * @param path from the repository's root, with forward slashes
 */
record SourceFile(String path, List<String> lines) {
  private static final Pattern PACKAGE =
      Pattern.compile(
          "^\\uFEFF?\\s*(?:/\\*.*?\\*/\\s*)?package\\s+(?!object\\s)([\\p{L}\\p{N}_$.`]+)");
  private static final Pattern TEST_FOLDER = Pattern.compile("(?:^|/)(?:tests?|\\w+Test|it)/");

  static SourceFile read(Path file, String path) throws IOException {
    // Unlike Files.readAllLines, this takes a file in any encoding.
    String text = new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    return new SourceFile(path, text.lines().toList());
  }

  /** Kotlin and Scala do not tie the package to the folder, and Clojure declares none. */
  boolean holds(Frame frame) {
    String declared = declaredPackage();
    if (declared.equals(frame.packageName())) {
      return true;
    }
    return declared.isEmpty() && ("/" + path).endsWith("/" + frame.conventionalPath());
  }

  boolean isTest() {
    return TEST_FOLDER.matcher(path).find();
  }

  /** The text of a line, counted from 1; empty where the file has no such line. */
  String line(int number) {
    return number >= 1 && number <= lines.size() ? lines.get(number - 1) : "";
  }

  private String declaredPackage() {
    List<String> parts = new ArrayList<>();
    boolean inComment = false;
    for (String line : lines) {
      Matcher clause = PACKAGE.matcher(line);
      if (!inComment && clause.find()) {
        parts.add(clause.group(1).replace("`", ""));
      } else if (!parts.isEmpty() && !line.isBlank()) {
        // Only Scala goes on with a second clause, and does so at once.
        break;
      }
      inComment = (inComment || line.stripLeading().startsWith("/*")) && !line.contains("*/");
    }
    return String.join(".", parts);
  }
}
