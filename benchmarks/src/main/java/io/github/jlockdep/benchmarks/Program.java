package io.github.jlockdep.benchmarks;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** A compiled case. Each run has a new JVM of the driver's own JDK, in a new folder. */
record Program(String mainClass, String classPath, List<String> arguments) {
  /** A run without the agent and one with it, which follow each other. */
  record Pair(Run bare, Run watched) {
    double retainedMegabytes() {
      return (watched.number("heap_bytes") - bare.number("heap_bytes")) / 1e6;
    }
  }

  Program with(String... words) {
    return new Program(mainClass, classPath, List.of(words));
  }

  Run run(List<String> flags) throws IOException, InterruptedException {
    return run(flags, Set.of(0));
  }

  Run run(List<String> flags, Set<Integer> goodStatuses) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("jlockdep-benchmark");
    try {
      List<String> command =
          new ArrayList<>(
              List.of(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-Djava.io.tmpdir=" + folder));
      command.addAll(flags);
      command.addAll(List.of("-cp", classPath, mainClass));
      command.addAll(arguments);
      return Run.of(command, folder, goodStatuses);
    } finally {
      MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }

  Pair pair(int round, List<String> flags, String agentFlag)
      throws IOException, InterruptedException {
    List<Run> runs = round(round, flags, List.of(agentFlag));
    return new Pair(runs.get(0), runs.get(1));
  }

  /** A run without the agent, and one for each agent's flag. They take turns to go first. */
  List<Run> round(int round, List<String> flags, List<String> agentFlags)
      throws IOException, InterruptedException {
    Run[] runs = new Run[1 + agentFlags.size()];
    for (int i = 0; i < runs.length; i++) {
      int next = (round + i) % runs.length;
      runs[next] =
          run(
              next == 0
                  ? flags
                  : Stream.concat(flags.stream(), Stream.of(agentFlags.get(next - 1))).toList());
    }
    if (Stream.of(runs).map(run -> run.value("checksum")).distinct().count() > 1) {
      throw new Failure("the checksum of " + mainClass + " differs under the agent");
    }
    return List.of(runs);
  }
}
