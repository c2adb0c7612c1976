package io.github.jlockdep.benchmarks;

import com.google.common.io.MoreFiles;
import io.github.jlockdep.benchmarks.header.CaseHeader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A program in {@code cases/}, with its header. */
record Case(Path source, CaseHeader header) {
  static final Path FOLDER = Plan.HOME.resolve("cases");

  static List<Case> in(String folder, Plan plan) throws IOException {
    List<Case> cases = new ArrayList<>();
    try (Stream<Path> files = Files.list(FOLDER.resolve(folder))) {
      for (Path file : files.filter(next -> next.toString().endsWith(".java")).sorted().toList()) {
        cases.add(read(file));
      }
    }
    cases.removeIf(
        next ->
            next.words("jdk").stream()
                .anyMatch(jdk -> Integer.parseInt(jdk) > Runtime.version().feature()));
    return plan.select(cases, Case::name);
  }

  static Case read(Path source) {
    return new Case(source, CaseHeader.read(source));
  }

  String name() {
    return MoreFiles.getNameWithoutExtension(source);
  }

  List<String> lines(String key) {
    return header.lines(key);
  }

  List<String> words(String key) {
    return header.words(key);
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
