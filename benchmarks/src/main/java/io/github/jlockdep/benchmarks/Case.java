package io.github.jlockdep.benchmarks;

import com.google.common.base.Splitter;
import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A program in {@code cases/}, with its header lines of the form {@code // key: value}. */
record Case(Path source, Map<String, List<String>> header) {
  static final Path FOLDER = Plan.HOME.resolve("cases");

  private static final Pattern HEADER_LINE = Pattern.compile("(?m)^// ([a-z]+): (.*)$");

  static List<Case> in(String folder, Plan plan) throws IOException {
    List<Case> cases = new ArrayList<>();
    try (Stream<Path> files = Files.list(FOLDER.resolve(folder))) {
      for (Path file : files.sorted().toList()) {
        cases.add(read(file));
      }
    }
    return plan.select(cases, Case::name);
  }

  static Case read(Path source) throws IOException {
    return new Case(
        source,
        HEADER_LINE
            .matcher(Files.readString(source))
            .results()
            .collect(
                Collectors.groupingBy(
                    line -> line.group(1),
                    Collectors.mapping(line -> line.group(2), Collectors.toList()))));
  }

  static List<String> split(String line) {
    return Splitter.on(' ').omitEmptyStrings().splitToList(line);
  }

  String name() {
    return MoreFiles.getNameWithoutExtension(source);
  }

  List<String> lines(String key) {
    return header.getOrDefault(key, List.of());
  }

  List<String> words(String key) {
    return split(String.join(" ", lines(key)));
  }

  /** Builds the case against the libraries that the header lists under the key. */
  Program build(String key, Path... moreSources) throws IOException, InterruptedException {
    List<Path> sources =
        new ArrayList<>(
            List.of(
                source,
                FOLDER.resolve("support/Scenario.java"),
                FOLDER.resolve("support/Work.java")));
    sources.addAll(List.of(moreSources));
    return new Program(name(), Builder.compile(sources, Builder.resolve(words(key))), List.of());
  }
}
