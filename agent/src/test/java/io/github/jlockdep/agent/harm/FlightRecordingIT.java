package io.github.jlockdep.agent.harm;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jlockdep.agent.harness.Fork;
import io.github.jlockdep.agent.harness.Jdk;
import io.github.jlockdep.agent.harness.OnEachJdk;
import java.nio.file.Path;
import java.util.List;
import jdk.jfr.Event;
import jdk.jfr.Name;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.io.TempDir;

/** A program's own flight recording is not damaged by the hooks that run inside JFR. */
class FlightRecordingIT {
  private static final String EXCEPTIONS = "jdk.JavaExceptionThrow";
  private static final String TEXT = "long enough for JFR to pool it";

  @TempDir Path folder;

  @Name("Order")
  static final class Order extends Event {
    String text = TEXT;
  }

  static final class Recorded {
    private static final Object LOCK = new Object();

    public static void main(String[] arguments) throws Exception {
      try (Recording recording = new Recording()) {
        recording.enable(EXCEPTIONS);
        recording.start();
        new Order().commit();
        // JFR pools a string when it comes again, under a lock: a new edge, which needs a stack.
        synchronized (LOCK) {
          new Order().commit();
        }
        recording.dump(Path.of(arguments[0]));
      }
    }
  }

  @OnEachJdk
  void anEventWrittenUnderLockCanBeRead(Jdk jdk) throws Exception {
    Path file = folder.resolve("orders.jfr");
    new Fork(jdk, folder).run(Recorded.class, file.toString()).endedWell();

    List<RecordedEvent> events = RecordingFile.readAllEvents(file);
    assertThat(named("Order", events)).map(it -> it.getString("text")).containsExactly(TEXT, TEXT);
    assertThat(named(EXCEPTIONS, events))
        .map(it -> it.getClass("thrownClass").getName())
        .noneMatch(name -> name.equals("java.lang.Throwable") || name.contains("jlockdep"));
  }

  private static List<RecordedEvent> named(String name, List<RecordedEvent> events) {
    return events.stream().filter(it -> it.getEventType().getName().equals(name)).toList();
  }
}
