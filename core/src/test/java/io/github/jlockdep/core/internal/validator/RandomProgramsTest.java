package io.github.jlockdep.core.internal.validator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the validator, which sees one schedule, against an explorer that tries them all. */
class RandomProgramsTest {
  private static final int PROGRAMS = Integer.getInteger("test.programs", 3_000);
  private static final List<String> OWN_CLASSES = List.of("A", "B", "C", "D");
  private static final List<String> SHARED_CLASSES = List.of("A1", "A2", "B1", "B2");

  /** The locks that have readers come twice as often. */
  private static final List<LockType> TYPES =
      List.of(
          LockType.MONITOR,
          LockType.REENTRANT,
          LockType.READ_WRITE,
          LockType.READ_WRITE,
          LockType.STAMPED,
          LockType.STAMPED);

  record Program(long seed, Map<String, LockType> types, List<String> scripts) {
    static Program random(long seed, List<String> locks, boolean earlyReleases) {
      SplittableRandom random = new SplittableRandom(seed);
      Map<String, LockType> types = new TreeMap<>();
      for (String lock : locks) {
        LockType sibling = types.get(lock.charAt(0) + "1");
        types.put(lock, sibling != null ? sibling : TYPES.get(random.nextInt(TYPES.size())));
      }
      List<String> scripts = new ArrayList<>();
      for (int threads = random.nextInt(2, 5); threads > 0; threads--) {
        scripts.add(script(random, types, earlyReleases));
      }
      return new Program(seed, types, scripts);
    }

    private static String script(
        SplittableRandom random, Map<String, LockType> types, boolean earlyReleases) {
      List<String> locks = List.copyOf(types.keySet());
      List<String> words = new ArrayList<>();
      List<String> held = new ArrayList<>();
      for (int length = random.nextInt(2, earlyReleases ? 7 : 4); words.size() < length; ) {
        String lock = locks.get(random.nextInt(locks.size()));
        boolean again = held.stream().anyMatch(it -> it.startsWith(lock));
        if (earlyReleases && held.size() > 1 && random.nextBoolean()) {
          words.add("-" + held.remove(random.nextInt(held.size())));
        } else if (!again || random.nextInt(8) == 0) {
          String view = lock + (types.get(lock).hasReaders() && random.nextInt(3) > 0 ? ":r" : "");
          boolean tries = !again && types.get(lock) != LockType.MONITOR && random.nextInt(5) == 0;
          words.add((tries ? "?" : "") + view);
          held.add(view);
        }
      }
      return String.join(" ", words);
    }

    Rig validate() {
      return new Rig(types::get).run(String.join(";", scripts));
    }

    boolean hasError() {
      return validate().verdicts().stream().anyMatch(it -> it.endsWith("error"));
    }

    /**
     * Any number of threads may run one script. That matters only for a writer which queues while
     * its script also takes part in the cycle, so each gets a thread that goes just that far.
     */
    boolean canHang() {
      List<String> all = List.of(String.join(" ", scripts).split(" "));
      Set<String> threads = new LinkedHashSet<>();
      for (String script : scripts) {
        List<String> words = List.of(script.split(" "));
        for (int i = 0; i < words.size(); i++) {
          if (all.contains(words.get(i) + ":r") && words.get(i).matches("\\w+")) {
            threads.add(String.join(" ", words.subList(0, i + 1)));
          }
        }
      }
      return ScheduleExplorer.canHang(
          Stream.concat(scripts.stream(), threads.stream()).toList(), types::get);
    }
  }

  @Test
  void nestedLockingGivesAnErrorExactlyWhenSomeScheduleHangs() {
    check(OWN_CLASSES, false, (program, hangs) -> program.hasError() == hangs);
  }

  /** Only this direction holds here, since one thread that takes both orders is an error too. */
  @Test
  void withReleasesInAnyOrderEveryHangIsStillAnError() {
    check(OWN_CLASSES, true, (program, hangs) -> !hangs || program.hasError());
  }

  /** A known chain is not checked again for other objects, so a hang may get less than an error. */
  @Test
  void locksThatShareClassesGiveNoFalseErrorAndNoHangGoesUnrecorded() {
    check(
        SHARED_CLASSES,
        false,
        (program, hangs) -> hangs ? !program.validate().findings().isEmpty() : !program.hasError());
  }

  private static void check(
      List<String> locks, boolean earlyReleases, BiPredicate<Program, Boolean> property) {
    List<String> violations = new ArrayList<>();
    int hanging = 0;
    for (long seed = 0; seed < PROGRAMS; seed++) {
      Program program = Program.random(seed, locks, earlyReleases);
      boolean hangs =
          earlyReleases
              ? ScheduleExplorer.canHang(program.scripts(), program.types()::get)
              : program.canHang();
      hanging += hangs ? 1 : 0;
      if (!property.test(program, hangs)) {
        violations.add(
            program
                + (hangs ? " hangs" : " cannot hang")
                + ", but gave "
                + program.validate().verdicts());
      }
    }
    violations.sort(Comparator.comparing(String::length));
    assertThat(violations.stream().limit(8).toList())
        .as("%d violations", violations.size())
        .isEmpty();
    assertThat(hanging).as("programs that hang").isBetween(PROGRAMS / 5, PROGRAMS * 4 / 5);
  }
}
