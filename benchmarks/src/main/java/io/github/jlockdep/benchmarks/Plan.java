package io.github.jlockdep.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the command line asks for. */
record Plan(
    Path agent, String options, List<String> rows, boolean quick, @Nullable Integer chosenRounds) {
  static final Path HOME =
      Path.of(System.getProperty("benchmarks.home", "benchmarks")).toAbsolutePath();

  Plan withEveryRow() {
    return new Plan(agent, options, List.of(), quick, chosenRounds);
  }

  int rounds(int usual) {
    return chosenRounds != null ? chosenRounds : quick ? Math.max(1, usual / 5) : usual;
  }

  /** The flag that makes a workload do this many times its work. */
  String work(int times) {
    return "-Dwork.percent=" + times * (quick ? 5 : 100);
  }

  String agentFlag(String... own) {
    return Stream.concat(Stream.of(own), Stream.of(options))
        .filter(option -> !option.isEmpty())
        .collect(Collectors.joining(",", "-javaagent:" + agent + "=", ""));
  }

  <T> List<T> select(List<T> all, Function<T, String> name) {
    List<T> chosen = all.stream().filter(row -> wants(name.apply(row))).toList();
    if (chosen.isEmpty()) {
      throw new Failure(
          "no such row; there are:\n" + all.stream().map(name).collect(Collectors.joining("\n")));
    }
    return chosen;
  }

  private boolean wants(String name) {
    return rows.isEmpty()
        || rows.stream()
            .anyMatch(
                word -> name.toLowerCase(Locale.ROOT).contains(word.toLowerCase(Locale.ROOT)));
  }
}
