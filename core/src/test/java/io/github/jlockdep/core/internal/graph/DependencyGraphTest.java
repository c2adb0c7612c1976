package io.github.jlockdep.core.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jlockdep.core.internal.model.LockName;
import io.github.jlockdep.core.internal.model.Mode;
import io.github.jlockdep.core.internal.model.Origin;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the incremental order against reachability that is worked out afresh after each change. */
class DependencyGraphTest {
  private static final HeldSet NO_GATES = new HeldSet.Builder(0).build();

  @ParameterizedTest(name = "{0} classes, {1}% of edges against the order, {2}% removals")
  @CsvSource({"5, 50, 0", "12, 20, 10", "30, 2, 0", "30, 5, 4", "60, 0, 1", "60, 1, 1"})
  void tanglesAreTheClassesThatReachEachOther(int size, int backwards, int removals) {
    for (long seed = 0; seed < 30; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Model model = new Model(size);
      for (int step = 0; step < 4 * size; step++) {
        int one = random.nextInt(size);
        int other = random.nextInt(size);
        if (random.nextInt(100) < removals) {
          model.remove(one, other);
        } else if (random.nextInt(100) < backwards) {
          model.add(Math.max(one, other), Math.min(one, other));
        } else if (one != other) {
          model.add(Math.min(one, other), Math.max(one, other));
        }
        assertThat(model.disagreement()).as("seed %d, step %d", seed, step).isNull();
      }
    }
  }

  /** Each edge halves the same gap between two levels, until the order has to be rebuilt. */
  @Test
  void aCycleIsFoundAfterTheGapsBetweenLevelsRunOut() {
    int size = 64;
    Model model = new Model(size);
    model.add(0, 1);
    for (int next = 2; next < size; next++) {
      model.add(0, next);
      model.add(next, next - 1);
      assertThat(model.disagreement()).isNull();
    }
    model.add(1, size / 2);

    assertThat(model.disagreement()).isNull();
    assertThat(model.classes[2].cycleComponent).isNotZero();
  }

  @Test
  void aVeryLongCycleNeedsNoDeepStack() {
    DependencyGraph graph = new DependencyGraph();
    List<LockClass> ring =
        IntStream.range(0, 50_000).mapToObj(DependencyGraphTest::newClass).toList();
    Dependency last = null;
    for (int i = 0; i < ring.size(); i++) {
      last =
          graph.add(ring.get(i), Mode.WRITE, ring.get((i + 1) % ring.size()), Mode.WRITE, NO_GATES);
    }

    assertThat(last.onCycle()).isTrue();
    assertThat(ring.stream().map(it -> it.cycleComponent).distinct()).hasSize(1);
  }

  private static LockClass newClass(int number) {
    return new LockClass(LockName.of("L" + number, "java.lang.Object", Origin.FIELD));
  }

  /** The real graph beside a bit matrix of at most 64 classes. */
  private static final class Model {
    final DependencyGraph graph = new DependencyGraph();
    final LockClass[] classes;
    final long[] edges;

    Model(int size) {
      classes =
          IntStream.range(0, size)
              .mapToObj(DependencyGraphTest::newClass)
              .toArray(LockClass[]::new);
      edges = new long[size];
    }

    void add(int from, int to) {
      if (!has(edges, from, to)) {
        edges[from] |= 1L << to;
        graph.add(classes[from], Mode.WRITE, classes[to], Mode.WRITE, NO_GATES);
      }
    }

    void remove(int one, int other) {
      graph.remove(new HashSet<>(List.of(classes[one], classes[other])));
      edges[one] = 0;
      edges[other] = 0;
      Arrays.setAll(edges, i -> edges[i] & ~(1L << one | 1L << other));
    }

    String disagreement() {
      long[] paths = edges.clone();
      for (int via = 0; via < paths.length; via++) {
        for (int from = 0; from < paths.length; from++) {
          paths[from] |= has(paths, from, via) ? paths[via] : 0;
        }
      }
      for (int from = 0; from < paths.length; from++) {
        for (int to = 0; to < paths.length; to++) {
          boolean onCycle =
              classes[from].cycleComponent != 0
                  && classes[from].cycleComponent == classes[to].cycleComponent;
          boolean found = graph.find(classes[from], Mode.WRITE, classes[to], Mode.WRITE) != null;
          if (onCycle != (has(paths, from, to) && has(paths, to, from))
              || found != has(edges, from, to)) {
            return from + " and " + to + ": tangled " + onCycle + ", edge found " + found;
          }
        }
      }
      int count = Arrays.stream(edges).mapToInt(Long::bitCount).sum();
      return count == graph.dependencyCount() ? null : "the count of edges";
    }

    private static boolean has(long[] matrix, int from, int to) {
      return (matrix[from] >>> to & 1) != 0;
    }
  }
}
