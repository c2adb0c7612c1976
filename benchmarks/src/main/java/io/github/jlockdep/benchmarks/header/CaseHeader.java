package io.github.jlockdep.benchmarks.header;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The lines of the form {@code // key: value} in a case's source. A key may come many times. */
public record CaseHeader(Map<String, List<String>> values) {
  private static final Pattern LINE = Pattern.compile("(?m)^// ([a-z]+): (.*)$");
  private static final Pattern SPACE = Pattern.compile(" ");

  public static CaseHeader read(Path source) {
    try {
      return new CaseHeader(
          LINE.matcher(Files.readString(source))
              .results()
              .collect(
                  Collectors.groupingBy(
                      line -> line.group(1),
                      Collectors.mapping(line -> line.group(2), Collectors.toList()))));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  public static List<String> split(String line) {
    return SPACE.splitAsStream(line).filter(word -> !word.isEmpty()).toList();
  }

  public List<String> lines(String key) {
    return values.getOrDefault(key, List.of());
  }

  public List<String> words(String key) {
    return split(String.join(" ", lines(key)));
  }
}
