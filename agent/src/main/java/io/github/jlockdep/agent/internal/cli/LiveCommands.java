package io.github.jlockdep.agent.internal.cli;

import io.github.jlockdep.agent.internal.attach.Exchange;
import io.github.jlockdep.agent.internal.live.Query;
import io.github.jlockdep.agent.internal.live.Table;
import io.github.jlockdep.agent.internal.options.Options;
import io.github.jlockdep.agent.internal.options.UserPaths;
import io.github.jlockdep.core.internal.model.Severity;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The commands about running JVMs. */
final class LiveCommands {
  private static final String FILTER_HELP =
      "Only lock classes whose name contains this; * matches any text.";

  private LiveCommands() {}

  static List<Object> all() {
    return List.of(
        new ListJvms(),
        new HangsCommand(),
        new Attach(),
        new Detach(),
        new Findings(),
        new Stats(),
        new Classes(),
        new Chains(),
        new Held(),
        new Contended());
  }

  @Command(name = "list", description = "Shows this user's JVMs, and which are watched.")
  static final class ListJvms implements Callable<Integer> {
    @Option(names = "--json", description = "Print JSON.")
    boolean json;

    @Spec @Nullable CommandSpec spec;

    @Override
    public Integer call() throws CommandException, IOException {
      Processes processes = Processes.ofSystem();
      Map<Long, String> names = Processes.published();
      Table table = new Table("jvms", "pid", "watched", "java", "main");
      for (long pid : processes.jvms()) {
        table.add(pid, processes.isWatched(pid), processes.javaVersionOf(pid), names.get(pid));
      }
      Objects.requireNonNull(spec).commandLine().getOut().print(table.render(json));
      return Main.CLEAN;
    }
  }

  @Command(name = "attach", description = "Starts watching a running JVM.")
  static final class Attach implements Callable<Integer> {
    private static final Set<String> PATH_OPTIONS = Set.of("report", "rules");

    @Mixin TargetJvm target = new TargetJvm();

    @Parameters(
        index = "1..*",
        paramLabel = "OPTIONS",
        description = "The agent's options, as in report=DIR,stats=true.")
    List<String> options = new ArrayList<>();

    @Override
    public Integer call() throws Exception {
      Properties request = new Properties();
      Map<String, String> given =
          Options.parseForAttach(String.join(",", options), new Properties()).given();
      try {
        given.forEach(
            (name, value) ->
                request.setProperty(
                    Exchange.OPTION + name,
                    PATH_OPTIONS.contains(name) ? UserPaths.absolute(value) : value));
      } catch (InvalidPathException bad) {
        throw new CommandException(String.valueOf(bad.getMessage()));
      }
      return target.ask("attach", request);
    }
  }

  @Command(name = "detach", description = "Stops watching a JVM, and restores its classes.")
  static final class Detach implements Callable<Integer> {
    @Mixin TargetJvm target = new TargetJvm();

    @Override
    public Integer call() throws Exception {
      return target.ask("detach", new Properties());
    }
  }

  /** Prints the view that has the command's name. */
  abstract static class View implements Callable<Integer> {
    @Mixin TargetJvm target = new TargetJvm();

    @Option(names = "--json", description = "Print JSON.")
    boolean json;

    Query query() {
      return new Query(json, "", null, Query.Order.CONTENTIONS, false);
    }

    @Override
    public Integer call() throws Exception {
      return target.ask(Objects.requireNonNull(target.spec).name(), query().toRequest());
    }
  }

  /** A view of lock classes. */
  abstract static class FilteredView extends View {
    @Option(names = "--filter", paramLabel = "TEXT", description = FILTER_HELP)
    String filter = "";

    @Override
    Query query() {
      return new Query(json, filter, null, Query.Order.CONTENTIONS, false);
    }
  }

  @Command(name = "findings", description = "Shows what a watched JVM has found so far.")
  static final class Findings extends View {
    @Option(
        names = "--threshold",
        paramLabel = "S",
        description = "The lowest severity: error, warning or note (default: the agent's).")
    @Nullable Severity threshold;

    @Override
    Query query() {
      return new Query(json, "", threshold, Query.Order.CONTENTIONS, false);
    }
  }

  @Command(name = "stats", description = "Shows a watched JVM's counts against their limits.")
  static final class Stats extends View {}

  @Command(name = "classes", description = "Shows the lock classes and their dependencies.")
  static final class Classes extends FilteredView {}

  @Command(name = "chains", description = "Shows the lock classes that were held together.")
  static final class Chains extends FilteredView {}

  @Command(name = "held", description = "Shows what each thread holds and waits for.")
  static final class Held extends View {}

  @Command(name = "contention", description = "Shows wait and hold times; needs stats=true.")
  static final class Contended extends FilteredView {
    @Option(
        names = "--sort",
        paramLabel = "KEY",
        description = "One of ${COMPLETION-CANDIDATES} (default: ${DEFAULT-VALUE}).")
    Query.Order order = Query.Order.CONTENTIONS;

    @Option(names = "--reset", description = "Start the classes shown again from zero.")
    boolean reset;

    @Override
    Query query() {
      return new Query(json, filter, null, order, reset);
    }
  }
}
