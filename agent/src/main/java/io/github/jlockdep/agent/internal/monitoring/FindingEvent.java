package io.github.jlockdep.agent.internal.monitoring;

import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.Hang;
import io.github.jlockdep.core.internal.splat.Splat;
import io.github.jlockdep.core.internal.text.Printable;
import jdk.jfr.Category;
import jdk.jfr.Description;
import jdk.jfr.Event;
import jdk.jfr.Name;
import jdk.jfr.StackTrace;

/**
 * A finding in a flight recording. Its thread and stack would be the reporter's, so it has none.
 */
@Name("jlockdep.Finding")
@jdk.jfr.Label("Lock Finding")
@Description("A deadlock that another schedule would cause, or another misuse of a lock")
@Category("jlockdep")
@StackTrace(false)
@SuppressWarnings("UnusedVariable") // The recorder reads the fields.
final class FindingEvent extends Event {
  private final String id;
  private final String kind;
  private final String severity;
  private final String hang;
  private final String summary;
  private final String splat;

  private FindingEvent(Finding finding) {
    id = finding.id();
    kind = finding.kind().label();
    severity = finding.severity().label();
    Hang happened = finding.hang();
    hang = happened == null ? "" : happened.certainty().label();
    summary = Printable.of(finding.summary());
    splat = Splat.of(finding);
  }

  static void emit(Finding finding) {
    new FindingEvent(finding).commit();
  }
}
