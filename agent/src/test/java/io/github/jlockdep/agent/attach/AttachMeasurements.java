package io.github.jlockdep.agent.attach;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jlockdep.agent.harness.Fork;
import io.github.jlockdep.agent.harness.Jdk;
import io.github.jlockdep.agent.harness.OnEachJdk;
import io.github.jlockdep.agent.harness.Outcome;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;

/**
 * Prints the figures of docs/attach.md. Its name keeps it out of the test suite; run one method
 * with {@code -Dit.test=AttachMeasurements#METHOD}.
 */
class AttachMeasurements {
  private static final int RUNS = Integer.getInteger("attach.runs", 12);
  private static final Pattern PAUSE = Pattern.compile("\"RedefineClasses\".*Total: (\\d+) ns");

  @TempDir Path folder;

  @OnEachJdk
  void longestPause(Jdk jdk) throws Exception {
    Cli cli = new Cli(jdk, folder);
    Path log = folder.resolve("safepoints.log");
    Fork fork = new Fork(jdk, folder).fullJit().withoutAgent().flags("-Xlog:safepoint:file=" + log);
    try (Outcome tomcat = new Tomcats(folder).start(fork)) {
      Cli.order(tomcat, "start load");
      Cli.order(tomcat, "await requests");
      int before = 0;
      for (String command : List.of("attach", "detach")) {
        long began = System.nanoTime();
        cli.ask(command, tomcat);
        double seconds = (System.nanoTime() - began) / 1e9;
        List<Double> all =
            PAUSE
                .matcher(Files.readString(log))
                .results()
                .map(pause -> Long.parseLong(pause.group(1)) / 1e6)
                .toList();
        List<Double> millis = all.stream().skip(before).sorted().toList();
        before = all.size();
        assertThat(millis).isNotEmpty();
        System.out.printf(
            "%s, %s: %.1f s, %d pauses, median %.0f ms, longest %.0f ms%n",
            jdk,
            command,
            seconds,
            millis.size(),
            millis.get(millis.size() / 2),
            Collections.max(millis));
        Cli.order(tomcat, "await requests");
      }
    }
  }

  @OnEachJdk
  void speedAfterDetach(Jdk jdk) throws Exception {
    Cli cli = new Cli(jdk, folder);
    Tomcats tomcats = new Tomcats(folder);
    try (Outcome never = tomcats.start(new Fork(jdk, folder).fullJit().withoutAgent());
        Outcome once = tomcats.start(new Fork(jdk, folder).fullJit().withoutAgent())) {
      cli.attach(once);
      Cli.order(never, "cpu of requests");
      Cli.order(once, "cpu of requests");
      cli.ask("detach", once);
      compare(jdk + ", never attached to and after detach", never, once);
    }
  }

  @OnEachJdk
  void costOfStats(Jdk jdk) throws Exception {
    Tomcats tomcats = new Tomcats(folder);
    try (Outcome off = tomcats.start(new Fork(jdk, folder).fullJit());
        Outcome on = tomcats.start(new Fork(jdk, folder).fullJit().options("stats=true"))) {
      compare(jdk + ", stats=false and stats=true", off, on);
    }
  }

  /** The two take turns, and the best run of each counts: noise only ever adds time. */
  private static void compare(String title, Outcome base, Outcome other) throws Exception {
    for (String order : List.of("cpu of requests", "cpu of a lock")) {
      long bestBase = Long.MAX_VALUE;
      long bestOther = Long.MAX_VALUE;
      for (int run = 0; run < RUNS; run++) {
        bestBase = Math.min(bestBase, Tomcats.measure(base, order));
        bestOther = Math.min(bestOther, Tomcats.measure(other, order));
      }
      assertThat(bestBase).isPositive();
      System.out.printf(
          "%s, %s: %,d ns and %,d ns, ratio %.2f%n",
          title, order, bestBase, bestOther, (double) bestOther / bestBase);
    }
  }
}
