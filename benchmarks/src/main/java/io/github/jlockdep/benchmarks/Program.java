package io.github.jlockdep.benchmarks;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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
      return Run.of(command, folder);
    } finally {
      MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }

  /** The agent goes second in even rounds and first in odd ones. */
  Pair pair(int round, List<String> flags, String agentFlag)
      throws IOException, InterruptedException {
    List<String> watching = Stream.concat(flags.stream(), Stream.of(agentFlag)).toList();
    boolean bareFirst = round % 2 == 0;
    Run first = run(bareFirst ? flags : watching);
    Run second = run(bareFirst ? watching : flags);
    if (!first.value("checksum").equals(second.value("checksum"))) {
      throw new Failure("the checksum of " + mainClass + " differs under the agent");
    }
    return bareFirst ? new Pair(first, second) : new Pair(second, first);
  }
}
