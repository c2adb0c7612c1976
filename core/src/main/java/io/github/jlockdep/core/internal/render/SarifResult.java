package io.github.jlockdep.core.internal.render;

import com.google.gson.stream.JsonWriter;
import io.github.jlockdep.core.internal.model.EdgeInfo;
import io.github.jlockdep.core.internal.model.Evidence;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.Hang;
import io.github.jlockdep.core.internal.model.HeldInfo;
import io.github.jlockdep.core.internal.model.Mode;
import io.github.jlockdep.core.internal.model.Origin;
import io.github.jlockdep.core.internal.model.Trace;
import io.github.jlockdep.core.internal.splat.HangStory;
import io.github.jlockdep.core.internal.splat.Splat;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One finding as a SARIF result, with a thread flow for each of its sides. */
final class SarifResult {
  /** Code scanning refuses a result with more than 1,000 locations or 10,000 flow steps. */
  private static final int MOST_SIDES = 100;

  private static final int MOST_FRAMES = 96;

  /**
   * What one thread did.
   *
   * @param key orders the sides without regard to which of them came last
   * @param stack innermost first
   * @param own the frame that the reader should look at
   */
  private record Side(
      String key,
      String what,
      List<SarifPlace> stack,
      SarifPlace own,
      @Nullable SarifPlace heldAt,
      String took) {}

  private final JsonWriter json;
  private final SourceRoots sources;
  private final Finding finding;
  private final List<Side> sides = new ArrayList<>();

  /**
   * Stands in for places outside the repository, where a reader could not follow. Null if it has
   * none.
   */
  private @Nullable SarifPlace standIn;

  SarifResult(JsonWriter json, SourceRoots sources, Finding finding) {
    this.json = json;
    this.sources = sources;
    this.finding = finding;
  }

  void write() throws IOException {
    collectSides();
    json.beginObject().name("ruleId").value(finding.kind().label());
    json.name("ruleIndex").value(finding.kind().ordinal());
    json.name("level").value(finding.severity().label());
    SarifReport.text(json, "message", message());
    locations();
    flows();
    Hang hang = finding.hang();
    if (hang != null) {
      json.name("properties")
          .beginObject()
          .name("hang")
          .value(hang.certainty().label())
          .endObject();
    }
    json.name("fingerprints").beginObject().name("jlockdepId/v1").value(finding.id()).endObject();
    // The one key that code scanning reads. A hash of the line would change when the line does.
    json.name("partialFingerprints").beginObject();
    json.name("primaryLocationLineHash").value(finding.id() + ":1").endObject();
    json.name("suppressions").beginArray();
    if (finding.suppressed()) {
      json.beginObject().name("kind").value("external").name("status").value("accepted");
      json.name("justification").value("A rule of the jlockdep rules file matches it.").endObject();
    }
    json.endArray().endObject();
  }

  private String message() {
    String tests = String.join(", ", finding.tests());
    return (finding.hang() == null ? "" : "This has happened. ")
        + finding.summary()
        + ". Why "
        + finding.severity().label()
        + ": "
        + finding.reason()
        + "."
        + (finding.own()
            ? ""
            : " Not in own code: it lies " + Splat.whose(finding.attribution()) + ".")
        + (finding.unconfirmed() == null ? "" : " " + Splat.whyUnconfirmed(finding))
        + (tests.isEmpty() ? "" : " Seen in " + tests + ".")
        + " To accept it, add to the rules file: suppress id:"
        + finding.id();
  }

  private void collectSides() throws IOException {
    Hang hang = finding.hang();
    if (hang != null) {
      for (Hang.StuckThread thread : hang.threads()) {
        List<String> story = new ArrayList<>(HangStory.holding(thread));
        story.add(HangStory.waiting(thread));
        add(thread.trace().frames().toString(), String.join("; ", story), "", thread.trace());
      }
      return;
    }
    for (EdgeInfo edge : finding.edges()) {
      if (!edge.traces().isEmpty()) {
        String held = edge.held().name();
        String what =
            (edge.held().id().origin() == Origin.WAIT ? "owes " : "holds ")
                + held
                + mode(edge.heldMode())
                + (edge.wanted().id().origin() == Origin.WAIT ? " and waits for " : " and wants ")
                + edge.wanted().name()
                + mode(edge.wantedMode());
        String key = edge.held().id().stableName() + " " + edge.wanted().id().stableName();
        add(key, what, "Takes " + held, edge.traces().get(0));
      }
    }
    for (Evidence evidence : finding.evidence()) {
      // Sorts after the edges, and among the evidence the fault itself comes first.
      add(
          String.valueOf(Character.MAX_VALUE),
          "- " + evidence.label(),
          "Takes the lock",
          evidence.trace());
    }
  }

  private static String mode(Mode mode) {
    return mode.shared() ? " (read)" : "";
  }

  private void add(String key, String what, String took, Trace trace) throws IOException {
    if (sides.size() == MOST_SIDES) {
      return;
    }
    List<SarifPlace> stack = new ArrayList<>();
    for (String frame : trace.frames().subList(0, Math.min(trace.frames().size(), MOST_FRAMES))) {
      stack.add(SarifPlace.of(frame, sources));
    }
    SarifPlace heldAt = trace.heldAt() == null ? null : SarifPlace.of(trace.heldAt(), sources);
    if (stack.isEmpty()) {
      stack.add(heldAt == null ? SarifPlace.NOWHERE : heldAt);
    }
    SarifPlace own =
        Stream.concat(stack.stream(), Stream.ofNullable(heldAt))
            .filter(place -> place.file() != null)
            .findFirst()
            .orElseGet(() -> Collections.min(stack, Comparator.comparingInt(SarifPlace::distance)));
    sides.add(new Side(key, "Thread \"" + trace.thread() + "\" " + what, stack, own, heldAt, took));
  }

  /** An alert's file is part of its identity, so the choice must not depend on the schedule. */
  private void locations() throws IOException {
    Optional<Side> primary =
        sides.stream()
            .min(
                Comparator.comparingInt((Side side) -> side.own().distance())
                    .thenComparing(Side::key));
    SarifPlace place = primary.isPresent() ? primary.get().own() : whereHeld();
    standIn = place.file() != null ? place : SarifPlace.atBuildFile(place.frame(), sources);
    json.name("locations").beginArray().beginObject();
    inRepository(place).writeFields(json, primary.map(Side::what).orElse(finding.title()));
    json.endObject().endArray().name("relatedLocations").beginArray();
    for (int i = 0; i < sides.size(); i++) {
      json.beginObject().name("id").value(i + 1L);
      inRepository(sides.get(i).own()).writeFields(json, sides.get(i).what());
      json.endObject();
    }
    json.endArray();
  }

  private SarifPlace inRepository(SarifPlace place) {
    return place.file() != null || standIn == null ? place : standIn;
  }

  private SarifPlace whereHeld() throws IOException {
    for (HeldInfo held : finding.held()) {
      if (held.at() != null) {
        return SarifPlace.of(held.at(), sources);
      }
    }
    return SarifPlace.NOWHERE;
  }

  private void flows() throws IOException {
    if (sides.isEmpty()) {
      return;
    }
    json.name("codeFlows").beginArray().beginObject().name("threadFlows").beginArray();
    for (int i = 0; i < sides.size(); i++) {
      json.beginObject().name("id").value("side " + (i + 1));
      SarifReport.text(json, "message", sides.get(i).what());
      json.name("locations").beginArray();
      steps(sides.get(i));
      json.endArray().endObject();
    }
    json.endArray().endObject().endArray();
  }

  /** In the order of execution: the outermost call first, and the held lock where it was taken. */
  private void steps(Side side) throws IOException {
    List<SarifPlace> calls = new ArrayList<>(side.stack());
    Collections.reverse(calls);
    SarifPlace heldAt = side.heldAt();
    int holder = 0;
    if (heldAt != null) {
      List<String> methods = calls.stream().map(call -> call.frame().method()).toList();
      holder = Math.max(0, methods.indexOf(heldAt.frame().method()));
    }
    int last = calls.size() - 1;
    while (standIn != null && last > 0 && calls.get(last).file() == null) {
      last--;
    }
    for (int depth = 0; depth <= last; depth++) {
      if (heldAt != null && depth == holder && heldAt.equals(inRepository(heldAt))) {
        step(heldAt, side.took(), depth, "essential");
      }
      SarifPlace call = calls.get(depth);
      if (depth == last) {
        String inside =
            call.equals(inRepository(call)) && last == calls.size() - 1
                ? ""
                : ", in " + calls.get(calls.size() - 1).frame().method();
        step(inRepository(call), side.what() + inside, depth, "essential");
      } else if (call.equals(inRepository(call))) {
        String message = "Calls " + calls.get(depth + 1).frame().method();
        step(call, message, depth, call.file() == null ? "unimportant" : "important");
      }
    }
  }

  private void step(SarifPlace place, String message, int depth, String importance)
      throws IOException {
    json.beginObject().name("location").beginObject();
    place.writeFields(json, message);
    json.endObject().name("nestingLevel").value(depth);
    json.name("importance").value(importance).endObject();
  }
}
