package io.github.jlockdep.core.internal.hang;

import static io.github.jlockdep.core.internal.model.WaitKind.INITIALIZER;
import static io.github.jlockdep.core.internal.model.WaitKind.JOIN;
import static io.github.jlockdep.core.internal.model.WaitKind.LOCK;
import static io.github.jlockdep.core.internal.model.WaitKind.NOTIFICATION;
import static io.github.jlockdep.core.internal.model.WaitKind.OTHER;
import static io.github.jlockdep.core.internal.model.WaitKind.QUEUED_TASK;
import static io.github.jlockdep.core.internal.model.WaitKind.WRITE_LOCK;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.Mode;
import io.github.jlockdep.core.internal.model.WaitKind;
import io.github.jlockdep.core.internal.splat.Splat;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class HangDetectorTest {
  private static final Duration STALL = Duration.ofSeconds(10);

  private final Map<Long, ThreadSample> threads = new TreeMap<>();

  @Test
  void aCycleIsCertainAtTheSecondSampleAndTheRestIsQueued() {
    waits(1, LOCK, 2);
    waits(2, JOIN, 1);
    waits(3, LOCK, 2);
    waits(4, JOIN, 3);
    HangDetector detector = new HangDetector(STALL);

    assertThat(detector.next(threads, 0).hangs()).isEmpty();
    HangDetector.Verdict verdict = detector.next(threads, 1);

    assertThat(describe(verdict.hangs())).containsExactly("CERTAIN [1, 2] behind [3, 4]");
    assertThat(verdict.lookAgainIn()).isNull();
  }

  @Test
  void aThreadThatCameBackToTheSamePlaceIsNotStuck() {
    waits(1, LOCK, 2);
    waits(2, LOCK, 1);
    HangDetector detector = new HangDetector(STALL);
    detector.next(threads, 0);
    ThreadSample was = threads.get(2L);
    threads.put(2L, new ThreadSample(2, "t2", false, was.stack(), 1, was.waits(), List.of(), null));

    assertThat(detector.next(threads, STALL.toNanos()).hangs()).isEmpty();
  }

  @Test
  void aWriterIsStoppedByOneStuckReaderButAQueuedTaskOnlyByAllWorkers() {
    waits(1, WRITE_LOCK, 2, 9);
    waits(2, LOCK, 1);
    waits(3, QUEUED_TASK, 3, 9);
    runs(9);
    assertThat(after(STALL)).containsExactly("CERTAIN [1, 2] behind []");

    waits(9, QUEUED_TASK, 3, 9);
    assertThat(after(STALL)).contains("CERTAIN [3, 9] behind []");
  }

  @Test
  void anEndedOwnerIsCertainAndAnInferredOwnerOnlyStalls() {
    threads.put(1L, ThreadSample.ofEnded(1, "t1"));
    waits(2, LOCK, 1);
    add(3, Wait.owned(LOCK, Resource.lock(3, "Stamp"), List.of(3L)).inferred("a guess"), "a");

    assertThat(after(Duration.ofSeconds(9))).containsExactly("CERTAIN [1, 2] behind []");
    assertThat(after(STALL)).containsExactly("CERTAIN [1, 2] behind []", "STALLED [3] behind []");
  }

  @Test
  void aWaitWithoutOwnerStallsOnlyThoseThatWantALockOrAClass() {
    waits(1, OTHER);
    waits(2, JOIN, 1);
    assertThat(after(STALL)).isEmpty();

    waits(3, INITIALIZER, 2);
    assertThat(after(Duration.ofSeconds(9))).isEmpty();
    assertThat(after(STALL)).containsExactly("STALLED [1, 2, 3] behind []");

    runs(9);
    add(1, Wait.ownerless(OTHER, Resource.other(1, "Future"), List.of(9L)), "a");
    assertThat(after(STALL)).as("a helper still runs").isEmpty();
  }

  @Test
  void aWaiterCannotReturnWithoutItsMonitor() {
    waits(1, NOTIFICATION, 2);
    waits(2, LOCK, 1);

    assertThat(after(Duration.ofNanos(1))).containsExactly("CERTAIN [1, 2] behind []");
  }

  @Test
  void workersThatTakeTurnsAreIdle() {
    Resource turn = Resource.lock("turn", "Turn");
    Wait idle = Wait.ownerless(OTHER, Resource.other(1, "Queue"), List.of());
    Wait wanting = Wait.owned(LOCK, turn, List.of(1L));
    ThreadSample.Hold held = new ThreadSample.Hold(turn, Mode.WRITE, "App.next(App.java:1)");
    threads.put(1L, sample(1, idle, List.of(held), "take", "next", "work"));

    add(2, wanting, "next", "work");
    assertThat(after(STALL)).as("the same route").isEmpty();
    add(2, wanting, "next", "main");
    assertThat(after(STALL)).as("another caller").isEmpty();
    add(2, wanting, "put", "work");
    assertThat(after(STALL)).as("another method").hasSize(1);
    ThreadSample.Hold busy = new ThreadSample.Hold(Resource.lock(2, "Log"), Mode.WRITE, null);
    threads.put(2L, sample(2, wanting, List.of(busy), "next", "dispatch"));
    assertThat(after(STALL)).as("another caller, with a lock in hand").hasSize(1);
  }

  @Test
  void tellsOfALongQueueInAFewLines() {
    waits(1, LOCK, 2);
    waits(2, LOCK, 1);
    LongStream.range(3, 50_000).forEach(id -> waits(id, JOIN, id - 1));

    Finding finding = HangFinding.of(WaitGraph.suspected(threads).get(0), STALL);

    assertThat(finding.hang().queued()).hasSize(49_997);
    assertThat(Splat.of(finding))
        .hasLineCount(21)
        .contains(
            "This has happened. Threads \"t1\" and \"t2\" wait for each other.",
            "Thread \"t1\"\n  holds Lock #2\n  waits to lock Lock #1, which is held by \"t2\"",
            "49997 more threads are queued behind them: \"t3\", ");
  }

  private List<String> after(Duration time) {
    HangDetector detector = new HangDetector(STALL);
    detector.next(threads, 0);
    return describe(detector.next(threads, time.toNanos()).hangs());
  }

  private static List<String> describe(List<StuckGroup> hangs) {
    return hangs.stream()
        .map(hang -> hang.certainty() + " " + ids(hang.threads()) + " behind " + ids(hang.queued()))
        .toList();
  }

  private static List<Long> ids(List<ThreadSample> threads) {
    return threads.stream().map(ThreadSample::id).toList();
  }

  private void waits(long id, WaitKind kind, long... owners) {
    List<Long> all = Arrays.stream(owners).boxed().toList();
    add(id, Wait.owned(kind, Resource.lock(id, "Lock"), all), "method" + id);
  }

  private void runs(long id) {
    add(id, null, "run");
  }

  private void add(long id, Wait wait, String... methods) {
    threads.put(id, sample(id, wait, List.of(), methods));
  }

  private static ThreadSample sample(
      long id, Wait wait, List<ThreadSample.Hold> holds, String... methods) {
    List<StackTraceElement> stack =
        Arrays.stream(methods)
            .map(name -> new StackTraceElement("App", name, "App.java", 1))
            .toList();
    return new ThreadSample(id, "t" + id, false, stack, 0, wait, holds, null);
  }
}
