package io.github.jlockdep.core.internal.render;

import io.github.jlockdep.core.internal.merge.MergedReport;
import io.github.jlockdep.core.internal.model.EdgeInfo;
import io.github.jlockdep.core.internal.model.Evidence;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.FindingIds;
import io.github.jlockdep.core.internal.model.Hang;
import io.github.jlockdep.core.internal.model.HeldInfo;
import io.github.jlockdep.core.internal.model.Kind;
import io.github.jlockdep.core.internal.model.LockInfo;
import io.github.jlockdep.core.internal.model.LockName;
import io.github.jlockdep.core.internal.model.Mode;
import io.github.jlockdep.core.internal.model.Notice;
import io.github.jlockdep.core.internal.model.Origin;
import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.model.Trace;
import io.github.jlockdep.core.internal.model.WaitKind;
import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.json.JSONObject;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.params.provider.Arguments;

/** Reports to render, and what the tests share to render them. */
final class Reports {
  static final LockInfo ACCOUNT = lock("com.shop.Account.lock");
  static final LockInfo LEDGER = lock("com.shop.Ledger.LOCK");
  static final EdgeInfo FORWARD =
      edge(
          ACCOUNT,
          LEDGER,
          new Trace(
              "teller",
              "BankTest.pays",
              "com.shop.Bank.pay(Bank.java:3)",
              List.of(
                  "java.util.Hashtable.put(Hashtable.java:477)",
                  "org.lib.Log.add(Log.java:9)",
                  "com.shop.Bank.pay(Bank.java:4)",
                  "java.lang.Thread.run(Thread.java:840)")));
  static final EdgeInfo BACKWARD =
      edge(
          LEDGER,
          ACCOUNT,
          new Trace(
              "auditor",
              null,
              "com.shop.AuditKt.check(Audit.kt:2)",
              List.of("com.shop.AuditKt.check(Audit.kt:3)")));
  static final Finding INVERSION = cycle(Severity.ERROR, BACKWARD, FORWARD);

  private Reports() {}

  /** Each name, and how people should see it. */
  static Stream<Arguments> awkwardNames() {
    Stream<String> visible =
        Stream.of(
            "</script><script>document.title='ran'</script>",
            "<!--<script>",
            "<img src=x onerror=document.title='ran'>",
            "say \"hi\" and 'bye'",
            "back\\slash\\N\\",
            "{0} {{data}} ${x} $1 %s",
            "[link](1) &amp; &#65;",
            "größe 锁 \uD83D\uDD12");
    return Stream.concat(
        visible.map(name -> Arguments.of(name, name)),
        Stream.of(
            Arguments.of(
                "a\nb\r\0\033[31m\177\205", "a\\u000ab\\u000d\\u0000\\u001b[31m\\u007f\\u0085"),
            Arguments.of("turn" + (char) 0x202e + (char) 0x2028, "turn\\u202e\\u2028"),
            Arguments.of("half" + (char) 0xd83d, "half\\ud83d")));
  }

  static LockInfo lock(String name) {
    return new LockInfo(LockName.of(name, "java.lang.Object", Origin.FIELD), true, "");
  }

  static EdgeInfo edge(LockInfo held, LockInfo wanted, Trace... traces) {
    return new EdgeInfo(held, Mode.WRITE, wanted, Mode.WRITE, List.of(traces));
  }

  static Finding cycle(Severity severity, EdgeInfo... edges) {
    List<LockInfo> locks = Stream.of(edges).map(EdgeInfo::held).toList();
    return new Finding(
        FindingIds.ofLocks(Kind.CIRCULAR_DEPENDENCY, locks),
        Kind.CIRCULAR_DEPENDENCY,
        severity,
        false,
        locks.stream().map(LockInfo::name).collect(Collectors.joining(" -> ")),
        "the cycle closes",
        locks,
        List.of(edges),
        List.of(),
        List.of(new HeldInfo(locks.get(0), Mode.WRITE, null)),
        List.of(),
        List.of());
  }

  /** A cycle of two classes, without stacks. */
  static Finding pair(Severity severity, String one, String other) {
    return cycle(severity, edge(lock(one), lock(other)), edge(lock(other), lock(one)));
  }

  static Finding ring(int length, String prefix, Trace trace) {
    return cycle(
        Severity.ERROR,
        IntStream.range(0, length)
            .mapToObj(i -> edge(lock(prefix + i), lock(prefix + (i + 1) % length), trace))
            .toArray(EdgeInfo[]::new));
  }

  static Finding fault(Kind kind, Trace trace) {
    List<LockInfo> locks = List.of(ACCOUNT);
    return new Finding(
        FindingIds.ofLocks(kind, locks),
        kind,
        Severity.ERROR,
        false,
        "a fault",
        "it is certain",
        locks,
        List.of(),
        List.of(new Evidence("Released", trace)),
        List.of(),
        List.of(),
        List.of());
  }

  /** Two threads that really hang, with the name wherever a hang holds users' text. */
  static Finding hung(String name) {
    List<String> frames = FORWARD.traces().get(0).frames();
    Hang.StuckThread teller =
        new Hang.StuckThread(
            new Trace(name, "BankTest.pays", null, frames),
            List.of(new HeldInfo(ACCOUNT, Mode.READ, "com.shop.Bank.pay(Bank.java:3)")),
            new Hang.Waiting(WaitKind.LOCK, LEDGER.name(), List.of("auditor"), null));
    Hang.StuckThread auditor =
        new Hang.StuckThread(
            new Trace("auditor", null, null, BACKWARD.traces().get(0).frames()),
            List.of(new HeldInfo(LEDGER, Mode.WRITE, null)),
            new Hang.Waiting(WaitKind.WRITE_LOCK, ACCOUNT.name(), List.of(name), "a guess"));
    return INVERSION.withHang(
        new Hang(Hang.Certainty.CERTAIN, List.of(teller, auditor), List.of(name + " 2")));
  }

  /** One entry for each finding, and a graph of just their edges. */
  static MergedReport of(Finding... findings) {
    return new MergedReport(
        List.of(new MergedReport.Run("a.jsonl", 7, "com.shop.Main", "17", true)),
        Stream.of(findings).map(finding -> new MergedReport.Entry(List.of(finding))).toList(),
        Stream.of(findings).flatMap(finding -> finding.locks().stream()).distinct().toList(),
        Stream.of(findings).flatMap(finding -> finding.edges().stream()).distinct().toList(),
        List.of());
  }

  /**
   * An error that shares its component with a warning, then a note, a suppressed error and a
   * notice.
   */
  static MergedReport mixed() {
    Finding warning = pair(Severity.WARNING, LEDGER.name(), "com.shop.Cache.lock");
    Finding note = pair(Severity.NOTE, "com.shop.Gated.a", "com.shop.Gated.b");
    Finding accepted =
        pair(Severity.ERROR, "com.shop.Old.a", "com.shop.Old.b").withSuppressed(true);
    MergedReport flat = of(INVERSION, warning, note, accepted);
    return new MergedReport(
        flat.runs(),
        List.of(
            new MergedReport.Entry(List.of(INVERSION, warning)),
            flat.entries().get(2),
            flat.entries().get(3)),
        flat.classes(),
        flat.dependencies(),
        List.of(new Notice("limit-classes", "the table is full")));
  }

  /** A report with the name in every place that holds users' text. */
  static MergedReport naming(String name) {
    String frame = name + ".run(" + name + ".java:1)";
    Trace trace = new Trace(name, name, frame, List.of(frame));
    LockInfo lock = new LockInfo(LockName.of(name, name, Origin.DECLARED), true, "");
    MergedReport plain =
        of(cycle(Severity.ERROR, edge(lock, LEDGER, trace), edge(LEDGER, lock, trace)));
    return new MergedReport(
        List.of(new MergedReport.Run(name, 7, name, name, false)),
        plain.entries(),
        plain.classes(),
        plain.dependencies(),
        List.of(new Notice(name, name)));
  }

  /** Writes the sources of {@link #INVERSION}. */
  static void writeSources(Path root) throws IOException {
    write(
        root,
        "my bank/src/main/java/com/shop/Bank.java",
        "package com.shop;\nclass Bank {\n  void pay() { synchronized (lock) {\n    log.add();\n}}}\n");
    write(
        root,
        "audit/src/main/kotlin/Audit.kt",
        "package com.shop\nfun check() = locked {\n  read()\n}\n");
  }

  static void write(Path root, String path, String text) throws IOException {
    Files.createDirectories(root.resolve(path).getParent());
    Files.writeString(root.resolve(path), text);
  }

  /** Goes through a file, whose encoder refuses what UTF-8 cannot hold. */
  static Path toFile(ReportFormat format, MergedReport report, Path root) throws IOException {
    Path file = Files.createTempFile(root, "report", "." + format.name().toLowerCase(Locale.ROOT));
    try (Writer out = Files.newBufferedWriter(file)) {
      format.write(report, SourceRoots.under(root), out);
    }
    return file;
  }

  static String render(ReportFormat format, MergedReport report, Path root) throws IOException {
    return Files.readString(toFile(format, report, root));
  }

  static JSONObject json(ReportFormat format, MergedReport report, Path root) throws IOException {
    return new JSONObject(render(format, report, root));
  }

  /** The first of the programs on PATH. Without one the test is skipped, except under .ci/run. */
  static Path program(String... names) {
    for (String name : names) {
      for (String folder : System.getenv("PATH").split(File.pathSeparator)) {
        for (Path file : List.of(Path.of(folder, name), Path.of(folder, name + ".exe"))) {
          if (Files.isRegularFile(file) && Files.isExecutable(file)) {
            return file;
          }
        }
      }
    }
    String message = names[0] + " is not on PATH";
    if (Boolean.getBoolean("test.requirePrograms")) {
      throw new AssertionError(message);
    }
    System.err.println("Skipped: " + message);
    return Assumptions.abort(message);
  }
}
