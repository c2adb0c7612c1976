package io.github.jlockdep.core.internal.merge;

import io.github.jlockdep.core.internal.model.DependencyInfo;
import io.github.jlockdep.core.internal.model.EdgeInfo;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.FindingIds;
import io.github.jlockdep.core.internal.model.HeldInfo;
import io.github.jlockdep.core.internal.model.Kind;
import io.github.jlockdep.core.internal.model.LockInfo;
import io.github.jlockdep.core.internal.model.LockName;
import io.github.jlockdep.core.internal.model.Mode;
import io.github.jlockdep.core.internal.model.Origin;
import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.model.Trace;
import io.github.jlockdep.core.internal.report.ReportWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Writes the report of an imagined JVM with the real writer. Names in capitals are static locks.
 */
final class Jvm {
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final ReportWriter writer = new ReportWriter(bytes);
  private final Set<String> unwritten = new HashSet<>();

  Jvm() throws IOException {
    writer.run("0", 1, "Main", Map.of());
  }

  /** The lock has had no writer in this JVM. */
  Jvm onlyReads(String... names) {
    unwritten.addAll(List.of(names));
    return this;
  }

  /** Takes the locks, one inside the other. A name that ends in ? is taken for reading. */
  Jvm nests(String... chain) throws IOException {
    List<HeldInfo> held = new ArrayList<>();
    for (String step : chain) {
      LockInfo wanted = lock(step.replace("?", ""));
      Mode mode = step.endsWith("?") ? Mode.READ : Mode.WRITE;
      writer.lockClass(wanted);
      for (HeldInfo outer : held) {
        List<Trace> traces = List.of(trace(outer.lock().name() + wanted.name(), null));
        writer.dependency(
            new DependencyInfo(
                new EdgeInfo(outer.lock(), outer.mode(), wanted, mode, traces), held));
      }
      held.add(new HeldInfo(wanted, mode, null));
    }
    return this;
  }

  Jvm finds(Finding finding) throws IOException {
    writer.finding(finding);
    return this;
  }

  static Finding cycle(Severity severity, String... names) {
    return cycleIn(null, severity, names);
  }

  static Finding cycleIn(String test, Severity severity, String... names) {
    List<LockInfo> locks = Stream.of(names).map(name -> lock(name, true)).toList();
    List<EdgeInfo> edges = new ArrayList<>();
    for (int i = 0; i < names.length; i++) {
      LockInfo next = locks.get((i + 1) % names.length);
      List<Trace> traces = List.of(trace(names[i] + next.name(), test));
      edges.add(new EdgeInfo(locks.get(i), Mode.WRITE, next, Mode.WRITE, traces));
    }
    return new Finding(
        idOf(names),
        Kind.CIRCULAR_DEPENDENCY,
        severity,
        false,
        "a cycle",
        "the JVM says so",
        locks,
        edges,
        List.of(),
        List.of(),
        List.of(),
        List.of());
  }

  static String idOf(String... names) {
    return FindingIds.of(Kind.CIRCULAR_DEPENDENCY, List.of(names));
  }

  void endsIn(Path folder) throws IOException {
    writer.summary(Map.of(), Map.of());
    diesIn(folder);
  }

  void diesIn(Path folder) throws IOException {
    writer.close();
    Files.write(folder.resolve(folder.toFile().list().length + ".jsonl"), bytes.toByteArray());
  }

  private LockInfo lock(String name) {
    return lock(name, !unwritten.contains(name));
  }

  private static LockInfo lock(String name, boolean writer) {
    Origin origin = Character.isUpperCase(name.charAt(0)) ? Origin.STATIC_FIELD : Origin.FIELD;
    return new LockInfo(
        LockName.of(name, "java.lang.Object", name.startsWith("wait") ? Origin.WAIT : origin),
        writer,
        "");
  }

  private static Trace trace(String method, String test) {
    return new Trace("main", test, null, List.of("shop.Shop.take" + method + "(Shop.java:1)"));
  }
}
