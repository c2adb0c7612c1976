package io.github.jlockdep.benchmarks;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Makes each case hang without the agent, and asks both {@code jstack} and {@code hangs} why. */
final class HangTable {
  private static final List<String> FOLDERS =
      List.of("../../agent/src/test/resources/litmus", "hangs", "libraries");
  private static final long POLL_MILLIS = 100;

  private HangTable() {}

  static void print(Plan plan) throws IOException, InterruptedException {

    List<Case> cases = new ArrayList<>();
    for (String folder : FOLDERS) {
      cases.addAll(Case.in(folder, plan.withEveryRow()));
    }
    cases.removeIf(next -> !next.words("prove").contains("hang"));

    Table.begin(plan, "One run each", "case", "jstack", "hangs");
    for (Case next : plan.select(cases, Case::name)) {
      Path folder = Files.createTempDirectory("jlockdep-benchmark");
      try {
        measure(plan, next, folder);
      } finally {
        MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
      }
    }
  }

  private static void measure(Plan plan, Case subject, Path folder)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(tool("java"), "-Dscenario.stay=true"));
    command.addAll(subject.words("jvm"));
    command.addAll(List.of("-cp", subject.build("deps").classPath(), subject.name(), "prove"));
    Path output = folder.resolve("output");
    Process jvm =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      while (!new String(Files.readAllBytes(output), StandardCharsets.UTF_8)
          .contains("standing still")) {
        if (!jvm.isAlive()) {
          Table.row(subject.name(), "did not hang", "did not hang");
          return;
        }
        Thread.sleep(POLL_MILLIS);
      }
      String pid = String.valueOf(jvm.pid());
      boolean named = outputOf(tool("jstack"), "-l", pid).contains("Java-level deadlock");
      String answer =
          outputOf(tool("java"), "-jar", plan.agent().toString(), "hangs", pid, "--json");
      String grades =
          JsonParser.parseString(answer).getAsJsonObject().getAsJsonArray("hangs").asList().stream()
              .map(hang -> hang.getAsJsonObject().get("hang").getAsString())
              .collect(Collectors.joining(", "));
      Table.row(
          subject.name(), named ? "deadlock" : "nothing", grades.isEmpty() ? "nothing" : grades);
    } finally {
      jvm.destroyForcibly().waitFor();
    }
  }

  private static String outputOf(String... command) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    process.waitFor();
    if (output.isEmpty()) {
      throw new Failure(String.join(" ", command) + " gave no answer");
    }
    return output;
  }

  private static String tool(String name) {
    return Path.of(System.getProperty("java.home"), "bin", name).toString();
  }
}
