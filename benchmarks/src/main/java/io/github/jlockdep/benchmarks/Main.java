package io.github.jlockdep.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command line of {@code benchmarks/run}. */
@Command(
    name = "benchmarks/run",
    description = "Prints one table in Markdown.",
    sortOptions = false)
public final class Main implements Callable<Integer> {
  enum Subject {
    WORKLOADS,
    STARTUP,
    MICRO,
    HEAP,
    SCALE,
    LIBRARIES,
    FINDINGS,
    OTHERS,
    HANGS,
    STEERED
  }

  @Parameters(
      index = "0",
      paramLabel = "TABLE",
      description =
          "workloads, startup, micro, heap, scale, libraries, findings, others, hangs or steered")
  Subject subject = Subject.WORKLOADS;

  @Parameters(
      index = "1..*",
      paramLabel = "ROW",
      description = "Only the rows whose names contain one of these")
  List<String> rows = new ArrayList<>();

  @Option(
      names = "--quick",
      description = "Few rounds of little work: shows that it runs, and no more")
  boolean quick;

  @Option(names = "--rounds", paramLabel = "N", description = "How often each row is measured")
  @Nullable Integer rounds;

  @Option(names = "--agent", paramLabel = "JAR", description = "Another build of the agent")
  Path agent = Plan.HOME.resolveSibling("agent/target/jlockdep.jar");

  @Option(names = "--options", paramLabel = "OPTIONS", description = "Further agent options")
  String options = "";

  @Option(names = "--help", usageHelp = true, description = "Show this text")
  boolean help;

  public static void main(String[] arguments) {
    System.exit(
        new CommandLine(new Main()).setCaseInsensitiveEnumValuesAllowed(true).execute(arguments));
  }

  @Override
  public Integer call() throws Exception {
    try {
      if (!Files.isRegularFile(agent)) {
        throw new Failure("no agent at " + agent + ": build it first");
      }
      if (rounds != null && rounds < 1) {
        throw new Failure("--rounds must be at least 1");
      }
      Plan plan = new Plan(agent.toAbsolutePath(), options, rows, quick, rounds);
      switch (subject) {
        case WORKLOADS -> WorkloadTable.print(plan);
        case STARTUP -> StartUpTable.print(plan);
        case MICRO -> MicroTable.print(plan);
        case HEAP -> HeapTable.print(plan);
        case SCALE -> ScaleTable.print(plan);
        case STEERED -> SteeringTable.print(plan);
        case HANGS -> HangTable.print(plan);
        case LIBRARIES, FINDINGS, OTHERS -> {
          String folder =
              subject == Subject.FINDINGS ? "workloads" : subject.name().toLowerCase(Locale.ROOT);
          return VerdictTable.print(plan, folder) ? 0 : 1;
        }
      }
      return 0;
    } catch (Failure failure) {
      System.err.println(failure.getMessage());
      return 2;
    }
  }
}
