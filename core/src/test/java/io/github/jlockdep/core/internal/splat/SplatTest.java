package io.github.jlockdep.core.internal.splat;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jlockdep.core.internal.model.EdgeInfo;
import io.github.jlockdep.core.internal.model.Evidence;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.HeldInfo;
import io.github.jlockdep.core.internal.model.Kind;
import io.github.jlockdep.core.internal.model.LockInfo;
import io.github.jlockdep.core.internal.model.LockName;
import io.github.jlockdep.core.internal.model.Mode;
import io.github.jlockdep.core.internal.model.Origin;
import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.model.Trace;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SplatTest {
  private static final LockInfo LEDGER = lock("Bank.LEDGER");
  private static final LockInfo AUDIT = lock("Bank.AUDIT");

  @Test
  void anInversionReadsLikeTheKernels() {
    Finding finding =
        cycle(
            edge(AUDIT, LEDGER, Mode.WRITE, "auditor", "audit"),
            edge(LEDGER, AUDIT, Mode.WRITE, "teller", "pay"));

    assertThat(Splat.of(finding))
        .isEqualTo(
            """
            ========================================================================
            jlockdep ERROR: possible circular locking dependency
            ------------------------------------------------------------------------
            Thread "auditor" is trying to acquire:
              Bank.LEDGER
            \tat Bank.audit(Bank.java:8)
            but it already holds:
              Bank.AUDIT
            \tat Bank.audit(Bank.java:7)

            The existing dependency chain leads back:

            -> #1 Bank.LEDGER -(EN)-> Bank.AUDIT
               thread "teller" wanted Bank.AUDIT
            \tat Bank.pay(Bank.java:8)
               after it took Bank.LEDGER
            \tat Bank.pay(Bank.java:7)

            A schedule that hangs:

              thread 1            thread 2
              --------            --------
              lock(Bank.AUDIT)
                                  lock(Bank.LEDGER)
              lock(Bank.LEDGER)
                                  lock(Bank.AUDIT)

              *** DEADLOCK ***

            Why error: no gate protects it.

            1 lock held by this thread:
              #0: Bank.AUDIT, at Bank.audit(Bank.java:7)

            To accept it, add to the rules file: suppress id:0123456789abcdef
            ========================================================================
            """);
  }

  @Test
  void foldsTheFramesOfRunnersAndReflectionUnlessAllIsAskedFor() {
    List<String> frames =
        List.of(
            "Bank.pay(Bank.java:8)",
            "jdk.internal.reflect.Accessor.invoke(Accessor.java:1)",
            "java.lang.reflect.Method.invoke(Method.java:1)",
            "java.util.List.forEach(List.java:1)",
            "BankTest.pays(BankTest.java:3)",
            "java.lang.reflect.Method.invoke(Method.java:1)",
            "org.junit.Leaf.run(Leaf.java:1)",
            "java.util.List.forEach(List.java:1)",
            "org.apache.maven.surefire.Booter.main(Booter.java:1)",
            "java.lang.Thread.run(Thread.java:1)");
    Evidence evidence = new Evidence("Here", new Trace("t", null, null, frames));
    Finding finding = finding(Kind.LOCK_ASSERTION, List.of(), List.of(evidence), List.of());

    assertThat(Splat.of(finding))
        .contains(
            """
            \tat Bank.pay(Bank.java:8)
            \t... 2 frames of reflection
            \tat java.util.List.forEach(List.java:1)
            \tat BankTest.pays(BankTest.java:3)
            \t... 4 frames of the test runner
            \tat java.lang.Thread.run(Thread.java:1)
            """);
    assertThat(Splat.inFull(finding)).containsSubsequence(frames).doesNotContain("frames of");
  }

  @Test
  void longNamesStayInTheirColumns() {
    LockInfo session =
        lock("com.shop.checkout.internal.SessionWithALongName@SessionPoolFactory.open:41");
    LockInfo till = lock("com.shop.checkout.Till.lock");

    assertThat(
            Splat.of(
                cycle(
                    edge(session, till, Mode.WRITE, "a", "a"),
                    edge(till, session, Mode.WRITE, "b", "b"))))
        .contains(
            """
              thread 1                                thread 2
              --------                                --------
              lock(SessionWithALongName@
                SessionPoolFactory.open:41)
                                                      lock(Till.lock)
              lock(Till.lock)
                                                      lock(SessionWithALongName@
                                                        SessionPoolFactory.open:41)
            """);
    LockInfo other = lock("com.shop.checkout.elsewhere.Till.lock");
    assertThat(
            Splat.of(
                cycle(
                    edge(other, till, Mode.WRITE, "a", "a"),
                    edge(till, other, Mode.WRITE, "b", "b"))))
        .contains("lock(com.shop.checkout.Till.lock)");
  }

  @Test
  void usageBitsAppearOnlyWhereContextsMatterAndHaveALegend() {
    LockInfo used = new LockInfo(AUDIT.id(), true, "{-...}");
    List<EdgeInfo> edges = List.of(edge(used, LEDGER, Mode.WRITE, "a", "audit"));

    assertThat(Splat.of(finding(Kind.CIRCULAR_DEPENDENCY, edges, List.of(), List.of())))
        .doesNotContain("{");
    assertThat(Splat.of(finding(Kind.UNSAFE_LOCK_ORDER, edges, List.of(), List.of())))
        .contains("Bank.AUDIT {-...}", "- taken in that context");
  }

  @Test
  void aCycleOfReadersShowsTheWritersThatQueue() {
    String splat =
        Splat.of(
            cycle(
                edge(AUDIT, LEDGER, Mode.READ, "a", "audit"),
                edge(LEDGER, AUDIT, Mode.READ, "b", "pay")));

    assertThat(splat)
        .contains("Bank.LEDGER (read) -(SN)-> Bank.AUDIT (read)")
        .containsSubsequence(
            "T1: readLock(Bank.AUDIT)",
            "T2: readLock(Bank.LEDGER)",
            "T3: lock(Bank.LEDGER) // queues",
            "T1: readLock(Bank.LEDGER)",
            "T4: lock(Bank.AUDIT) // queues",
            "T2: readLock(Bank.AUDIT)");
  }

  @Test
  void aFaultThatIsNoCycleHasItsEvidenceAndNoSchedule() {
    Trace trace = new Trace("teller", "BankTest.pays", null, List.of("Bank.pay(Bank.java:8)"));
    Finding finding =
        finding(
            Kind.BAD_UNLOCK_BALANCE,
            List.of(),
            List.of(new Evidence("The unlock was made", trace)),
            List.of());

    assertThat(Splat.of(finding))
        .containsSubsequence(
            "jlockdep ERROR: bad unlock balance\n",
            "What happened\n",
            "The unlock was made, in thread \"teller\" (test BankTest.pays):\n\tat Bank.pay(Bank.java:8)\n")
        .doesNotContain("DEADLOCK");
  }

  @ParameterizedTest
  @ValueSource(
      ints = {0, 7, 8, '\t', '\n', '\r', 0x1b, 0x7f, 0x85, 0x9b, 0x2028, 0x2029, 0x202e, 0x2066})
  void aHostileNameNeitherBreaksALineNorCommandsATerminal(int character) {
    String escape = "\\" + "u%04x".formatted(character);

    assertThat(splatWithEveryName("x" + (char) character + "y"))
        .isEqualToNormalizingWhitespace(splatWithEveryName("x" + escape + "y"))
        .hasLineCount((int) splatWithEveryName("x").lines().count());
  }

  @ParameterizedTest
  @ValueSource(strings = {"%s%n", "${jndi:x}", "{0}", "$1\\", "Kassé 鍵 🔒"})
  void otherNamesArePrintedAsTheyAre(String name) {
    assertThat(splatWithEveryName(name)).contains("Thread \"" + name + "\"", "lock(" + name + ")");
  }

  private static String splatWithEveryName(String name) {
    return Splat.of(
        cycle(
            edge(lock(name), LEDGER, Mode.WRITE, name, name),
            edge(LEDGER, lock(name), Mode.WRITE, name, name)));
  }

  private static LockInfo lock(String name) {
    return new LockInfo(LockName.of(name, "java.lang.Object", Origin.STATIC_FIELD), true, "");
  }

  private static EdgeInfo edge(
      LockInfo held, LockInfo wanted, Mode mode, String thread, String method) {
    String place = "Bank." + method + "(Bank.java:";
    return new EdgeInfo(
        held,
        mode,
        wanted,
        mode,
        List.of(new Trace(thread, null, place + "7)", List.of(place + "8)"))));
  }

  private static Finding cycle(EdgeInfo closing, EdgeInfo back) {
    HeldInfo held =
        new HeldInfo(closing.held(), closing.heldMode(), closing.traces().get(0).heldAt());
    return finding(Kind.CIRCULAR_DEPENDENCY, List.of(closing, back), List.of(), List.of(held));
  }

  private static Finding finding(
      Kind kind, List<EdgeInfo> edges, List<Evidence> evidence, List<HeldInfo> held) {
    return new Finding(
        "0123456789abcdef",
        kind,
        Severity.ERROR,
        false,
        "What happened",
        "no gate protects it",
        edges.stream().map(EdgeInfo::held).toList(),
        edges,
        evidence,
        held,
        List.of(),
        List.of());
  }
}
