package io.github.jlockdep.core.internal.validator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Threads that add the edges of a cycle at the same moment must not all miss it. */
class RacingHalvesTest {
  private static final int ROUNDS = 400;
  private static final int SPINS = 20_000;

  @ParameterizedTest
  @CsvSource({
    "A; A B; B A, circular-dependency error",
    "A; A B; B C; C A, circular-dependency error",
    "A; A1 A2; A2 A1, recursive-locking error",
    "A1 B1 -A1 -B1 B2 A2; A3 B3; B3 A3, circular-dependency error",
    "A:r B; B A:r; A, circular-dependency error"
  })
  void noCycleIsLost(String setUpThenRacers, String verdict) throws Exception {
    List<String> scripts = List.of(setUpThenRacers.split("; "));
    List<String> racers = scripts.subList(1, scripts.size());
    ExecutorService pool = Executors.newFixedThreadPool(racers.size());
    try {
      for (int round = 0; round < ROUNDS; round++) {
        Rig rig = new Rig(LockType.READ_WRITE).run(scripts.get(0));
        CyclicBarrier awake = new CyclicBarrier(racers.size());
        AtomicInteger late = new AtomicInteger(racers.size());
        List<Callable<Rig>> tasks = new ArrayList<>();
        racers.forEach(script -> tasks.add(() -> race(rig, script, awake, late)));
        for (Future<Rig> task : pool.invokeAll(tasks)) {
          task.get();
        }

        assertThat(rig.verdicts()).as("round %d", round).containsExactly(verdict);
      }
    } finally {
      pool.shutdownNow();
    }
  }

  /** A barrier wakes its threads one by one, so they then line up by spinning for a moment. */
  private static Rig race(Rig rig, String script, CyclicBarrier awake, AtomicInteger late)
      throws Exception {
    awake.await();
    late.decrementAndGet();
    for (int spin = 0; spin < SPINS && late.get() > 0; spin++) {
      Thread.onSpinWait();
    }
    return rig.run(script);
  }
}
