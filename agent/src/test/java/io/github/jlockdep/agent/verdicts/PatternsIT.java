package io.github.jlockdep.agent.verdicts;

import static io.github.jlockdep.agent.verdicts.Batch.CYCLE_ERROR;
import static io.github.jlockdep.agent.verdicts.Batch.CYCLE_WARNING;
import static io.github.jlockdep.agent.verdicts.Batch.QUIET;
import static io.github.jlockdep.agent.verdicts.Batch.RECURSION_ERROR;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Each unsafe pattern and its safe twin, on each of the JDK's locks and in each mode. */
class PatternsIT {
  private final Batch batch = new Batch();

  @TestFactory
  Stream<DynamicNode> verdicts(@TempDir Path folder) throws Exception {
    for (LockForm form : LockForm.values()) {
      for (LockForm other : LockForm.values()) {
        add("inversion", CYCLE_ERROR, form, other, "A B; B A");
        add("one order", QUIET, form, other, "A B; A B");
      }
      addPatterns(form);
      if (form.isLock()) {
        addLockPatterns(form);
      }
    }
    return batch.run(folder);
  }

  private void addPatterns(LockForm form) {
    add("three locks", CYCLE_ERROR, form, form, "A B; B C; C A");
    add("three locks in order", QUIET, form, form, "A B; B C; A C");
    add("gate", form.shared() ? CYCLE_ERROR : QUIET, form, LockForm.BLOCK, "A B C; A C B");
    add("gate skipped", CYCLE_ERROR, form, LockForm.BLOCK, "A B C; A C B; C B");
    add("two gates", CYCLE_ERROR, form, LockForm.BLOCK, "one.a B C; two.a C B");
    add("classes only", CYCLE_WARNING, form, form, "one.a one.b; two.b two.a");
    add("classes in order", QUIET, form, form, "one.a one.b; two.a two.b");
    add("ring of one class", RECURSION_ERROR, form, form, "one.a two.a; two.a one.a");
    add("one class in order", QUIET, form, form, "one.a two.a; one.a two.a");
    if (form.reentrant()) {
      add("re-entry", QUIET, form, form, "A B A");
    }
    if (form.shared()) {
      String members = "static " + form.field("A") + "static " + form.field("B");
      String forth = form.hold("A", form.hold("B", ""));
      String back = form.hold("B", form.hold("A", ""));
      batch.add("readers with one writer: " + form, QUIET, members, forth, back, form.write("A"));
      batch.add(
          "readers, then both writers: " + form,
          CYCLE_ERROR,
          members,
          forth,
          back,
          form.write("A"),
          form.write("B"));
    }
  }

  private void addLockPatterns(LockForm form) {
    String members = "static " + form.field("A") + "static " + form.field("B");
    String forth = form.write("A") + form.write("B") + form.hold("A", form.hold("B", ""));
    for (String attempt :
        List.of("check(@.tryLock());", "check(@.tryLock(1, TimeUnit.MINUTES));")) {
      String name = form + ", " + attempt;
      batch.add(
          "try against the order: " + name,
          QUIET,
          members,
          forth,
          form.hold("B", form.holdAfter(attempt, "A", "")));
      batch.add(
          "blocking under a try: " + name,
          CYCLE_ERROR,
          members,
          forth,
          form.holdAfter(attempt, "B", form.hold("A", "")));
    }
    batch.add(
        "taken again after an early release: " + form,
        CYCLE_ERROR,
        members,
        forth,
        form.hold("A", form.hold("B", form.releaseAndTake("A"))));
    batch.add(
        "the inner lock taken again: " + form,
        QUIET,
        members,
        forth,
        form.hold("A", form.hold("B", form.releaseAndTake("B"))));
  }

  /**
   * Threads are separated by semicolons, and nest their locks. Those named A have the first form.
   */
  private void add(
      String pattern, String verdict, LockForm first, LockForm others, String threads) {
    Function<String, LockForm> formOf = lock -> lock.matches("A|.*\\.a") ? first : others;
    String members =
        LockForm.GUARD
            + Stream.of("A", "B", "C")
                .map(lock -> "static " + formOf.apply(lock).field(lock))
                .collect(Collectors.joining())
            + "static class Pair {\n"
            + first.field("a")
            + others.field("b")
            + "}\n"
            + "static final List<Pair> PAIRS = List.of(new Pair(), new Pair());\n";
    List<String> bodies = new ArrayList<>();
    bodies.add(
        Stream.of(threads.split(";? "))
            .distinct()
            .map(lock -> formOf.apply(lock).write(expression(lock)))
            .collect(Collectors.joining()));
    for (String thread : threads.split("; ")) {
      String[] locks = thread.split(" ");
      String body = "";
      for (int i = locks.length - 1; i >= 0; i--) {
        body = formOf.apply(locks[i]).hold(expression(locks[i]), body);
      }
      bodies.add(body);
    }
    batch.add(
        pattern + ": " + first + ", " + others, verdict, members, bodies.toArray(String[]::new));
  }

  private static String expression(String lock) {
    return lock.replace("one", "PAIRS.get(0)").replace("two", "PAIRS.get(1)");
  }
}
