import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Runs the threads of a case. Normally they run one after another, so nothing can hang and a
 * validator has to predict the deadlock. With the argument "prove" they run together, to show that
 * the expected verdict is true. With "stagger" they start a moment apart and miss each other,
 * unless something holds one up. Takes no lock of its own, so it adds nothing to a lock graph.
 */
public final class Scenario {
  /** The exit status of a proof that ended with threads blocked for good. */
  public static final int HUNG = 42;

  private static final long MEET_MILLIS = 700;
  private static final long STILL_MILLIS = 2_500;
  private static final long RACE_MILLIS = 20_000;
  private static final long STAGGER_MILLIS = 250;
  private static final long STAY_MILLIS = 120_000;

  private static final AtomicInteger arrived = new AtomicInteger();
  private static final AtomicInteger progress = new AtomicInteger();
  private static volatile int parties;

  /** What one thread does. */
  public interface Step {
    void run() throws Exception;
  }

  private Scenario() {}

  public static boolean proving(String[] args) {
    return args.length > 0 && args[0].equals("prove");
  }

  /** Runs each step once. In a proof the steps line up at {@link #meet()}. */
  public static void run(String[] args, Step... steps) throws InterruptedException {
    if (proving(args)) {
      parties = steps.length;
      together(steps, 0);
      parties = 0;
    } else if (args.length > 0 && args[0].equals("stagger")) {
      together(steps, STAGGER_MILLIS);
    } else {
      inTurn(steps);
    }
  }

  /** Like {@link #run}, for code with no place to call {@link #meet()}: a proof loops the steps. */
  public static void race(String[] args, Step... steps) throws InterruptedException {
    if (!proving(args)) {
      run(args, steps);
      return;
    }
    long end = System.currentTimeMillis() + RACE_MILLIS;
    Step[] loops = new Step[steps.length];
    for (int i = 0; i < steps.length; i++) {
      Step step = steps[i];
      loops[i] =
          () -> {
            while (System.currentTimeMillis() < end) {
              step.run();
              progress.incrementAndGet();
            }
          };
    }
    together(loops, 0);
  }

  /**
   * In a proof, waits a short while for the other steps to get here too. Otherwise does nothing.
   */
  public static void meet() {
    if (parties == 0) {
      return;
    }
    arrived.incrementAndGet();
    long end = System.currentTimeMillis() + MEET_MILLIS;
    while (arrived.get() < parties && System.currentTimeMillis() < end) {
      Thread.yield();
    }
  }

  private static void inTurn(Step[] steps) throws InterruptedException {
    for (int i = 0; i < steps.length; i++) {
      start(i, steps[i]).join();
    }
  }

  private static void together(Step[] steps, long apartMillis) throws InterruptedException {
    List<Thread> threads = new ArrayList<>();
    for (int i = 0; i < steps.length; i++) {
      threads.add(start(i, steps[i]));
      if (apartMillis > 0) {
        Thread.sleep(apartMillis);
      }
    }
    boolean stay = Boolean.getBoolean("scenario.stay");
    int seen = progress.get();
    long movedAt = System.currentTimeMillis();
    boolean told = false;
    while (threads.stream().anyMatch(Thread::isAlive)) {
      Thread.sleep(20);
      if (progress.get() != seen) {
        seen = progress.get();
        movedAt = System.currentTimeMillis();
      }
      long still = System.currentTimeMillis() - movedAt;
      if (still > STILL_MILLIS && !told) {
        threads.stream().filter(Thread::isAlive).forEach(Scenario::printStack);
        say("standing still");
        told = true;
      }
      if (still > (stay ? STAY_MILLIS : STILL_MILLIS)) {
        Runtime.getRuntime().halt(HUNG);
      }
    }
  }

  private static Thread start(int index, Step step) {
    Thread thread =
        new Thread(
            () -> {
              try {
                step.run();
              } catch (Throwable failure) {
                failure.printStackTrace();
                Runtime.getRuntime().halt(1);
              }
            },
            "step-" + (index + 1));
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  private static void printStack(Thread thread) {
    say("stuck: " + thread.getName() + " " + thread.getState());
    for (StackTraceElement frame : thread.getStackTrace()) {
      say("    at " + frame);
    }
  }

  /** Goes past System.err, whose lock a stuck thread may hold. */
  private static void say(String line) {
    try {
      new FileOutputStream(FileDescriptor.err)
          .write((line + "\n").getBytes(StandardCharsets.UTF_8));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
