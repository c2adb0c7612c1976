package io.github.jlockdep.agent.verdicts;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jlockdep.agent.harness.Fork;
import io.github.jlockdep.agent.harness.Jdk;
import io.github.jlockdep.agent.harness.Outcome;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One JVM sees what a provider needs, another the wait under that lock. */
class WaitsAcrossJvmsIT {
  static class Halves {
    static final Object BY_LATCH = new Object();
    static final Object BY_CLASS = new Object();
    static final Object BY_NAME = new Object();
    static final Object BY_LAMBDA = new Object();
    static final Halves INSTANCE = new Halves();
    static volatile CountDownLatch ready;
    final Object lock = new Object();

    record Worker(boolean locks) implements Runnable {
      @Override
      public void run() {
        need(locks, BY_CLASS);
        need(locks, INSTANCE.lock);
      }
    }

    public static void main(String[] arguments) throws Exception {
      if (arguments[0].contains("needs")) {
        play(true);
      }
      if (arguments[0].contains("waits")) {
        new Thread().start(); // The other threads get other numbers.
        play(false);
      }
    }

    static void play(boolean needs) throws Exception {
      Object free = new Object();
      CountDownLatch latch = new CountDownLatch(1);
      ready = latch;
      new Thread(new Opener(needs)).start();
      synchronized (needs ? free : BY_LATCH) {
        latch.await();
      }
      join(new Thread(new Worker(needs)), needs ? free : BY_CLASS);
      join(new Thread(new Worker(needs)), needs ? free : INSTANCE.lock);
      join(new Thread(() -> need(needs, BY_NAME), "poller"), needs ? free : BY_NAME);
      join(new Thread(() -> need(needs, BY_LAMBDA), "Thread-99"), needs ? free : BY_LAMBDA);
    }

    record Opener(boolean locks) implements Runnable {
      @Override
      public void run() {
        need(locks, BY_LATCH);
        ready.countDown();
      }
    }

    static void join(Thread thread, Object held) throws InterruptedException {
      thread.start();
      synchronized (held) {
        thread.join();
      }
    }

    static void need(boolean locks, Object lock) {
      if (locks) {
        synchronized (lock) {
          Thread.yield();
        }
      }
    }
  }

  @TempDir Path folder;

  @Test
  void warnsWhereTheKeysAllowAndABaselineAcceptsEitherSplit() throws Exception {
    String needs = report("needs");
    String waits = report("waits");
    String whole = report("needs,waits");

    assertThat(command(1, "check", needs, waits))
        .contains("BY_LATCH", "BY_CLASS", "BY_NAME")
        .doesNotContain("BY_LAMBDA", "Halves.lock");
    assertThat(command(1, "check", whole)).contains("BY_LAMBDA");
    command(0, "check", whole, "--rules", rules(command(0, "baseline", needs, waits)));
    command(0, "check", needs, waits, "--rules", rules(command(0, "baseline", whole)));
    command(1, "check", needs, waits, "--rules", rules(command(0, "baseline", needs)));
  }

  private String report(String halves) throws Exception {
    Fork fork = new Fork(Jdk.all().get(0), folder);
    fork.run(Halves.class, halves).endedWell();
    return fork.folder().resolve("report").toString();
  }

  private String rules(String text) throws Exception {
    return Files.writeString(Files.createTempFile(folder, "baseline", ".rules"), text).toString();
  }

  private String command(int status, String... words) throws Exception {
    List<String> line = new ArrayList<>(List.of("-jar", Fork.JAR.toString()));
    line.addAll(List.of(words));
    Outcome outcome =
        new Fork(Jdk.all().get(0), folder).withoutAgent().run(line.toArray(String[]::new));
    assertThat(outcome.status()).as("%s%s", outcome.stdout(), outcome.stderr()).isEqualTo(status);
    return outcome.stdout();
  }
}
