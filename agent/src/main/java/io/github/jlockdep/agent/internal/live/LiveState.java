package io.github.jlockdep.agent.internal.live;

import com.google.gson.stream.JsonWriter;
import io.github.jlockdep.agent.internal.hangs.HangInquiry;
import io.github.jlockdep.agent.internal.options.StartUpException;
import io.github.jlockdep.agent.internal.watched.WatchedJvm;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.report.FindingJson;
import io.github.jlockdep.core.internal.splat.Splat;
import io.github.jlockdep.core.internal.support.Limit;
import io.github.jlockdep.core.internal.text.Printable;
import io.github.jlockdep.core.internal.validator.Validator;
import io.github.jlockdep.core.internal.validator.held.LockFlags;
import io.github.jlockdep.core.internal.validator.order.ChainLog;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Answers the live commands. The calling thread's own locks must not be recorded meanwhile. */
public final class LiveState {
  private final WatchedJvm session;
  private final Validator validator;

  public LiveState(WatchedJvm session) {
    this.session = session;
    validator = session.watch().validator;
  }

  public String answer(String command, Query query) throws StartUpException, IOException {
    boolean timed = session.options().weaving().stats();
    return switch (command) {
      case "findings" -> findings(query);
      case "hangs" -> session.hangs().inquire(HangInquiry.USUAL_STALL).text();
      case "stats" -> stats().render(query.json());
      case "classes" -> ClassesView.of(validator, query, timed).render(query.json());
      case "chains" -> chains(query).render(query.json());
      case "held" -> HeldView.of(validator, session.attached()).render(query.json());
      case "contention" -> {
        if (!timed) {
          throw new StartUpException(
              "contention is measured only with stats=true; detach, and attach with that option");
        }
        yield ContentionView.of(validator, query).render(query.json());
      }
      default ->
          throw new StartUpException("the agent in this JVM has no command '" + command + "'");
    };
  }

  private String findings(Query query) throws IOException {
    Severity threshold =
        Objects.requireNonNullElse(query.threshold(), session.options().threshold());
    List<Finding> findings =
        session.hangs().findingsNow().stream()
            .filter(it -> it.counts(threshold))
            .sorted(Comparator.comparing(it -> !it.own()))
            .toList();
    if (!query.json()) {
      return findings.isEmpty()
          ? "No findings at or above " + threshold.label() + ".\n"
          : findings.stream().map(Splat::of).collect(Collectors.joining("\n"));
    }
    StringWriter out = new StringWriter();
    JsonWriter json = new JsonWriter(out);
    json.setIndent("  ");
    json.beginObject().name("findings").beginArray();
    for (Finding finding : findings) {
      FindingJson.writeFields(json.beginObject(), finding);
      json.endObject();
    }
    json.endArray().endObject();
    return Printable.lines(out + "\n");
  }

  private Table stats() {
    Map<String, Long> counts = session.counts();
    Map<String, Long> limits = validator.inspector.limits();
    Table table = new Table("stats", "name", "value", "limit");
    counts.forEach((name, count) -> table.add(name, count, limits.get(name)));
    long nested = counts.getOrDefault("nestedAcquisitions", 0L);
    long hits = Math.max(0, nested - counts.getOrDefault("chainMisses", 0L));
    table.add(
        "chainHitPercent", nested == 0 ? null : Math.floor(10_000.0 * hits / nested) / 100, null);
    return table;
  }

  private Table chains(Query query) {
    Table table = new Table("chains", "chain", "depth", "locks");
    List<ChainLog.Chain> chains = validator.inspector.chains();
    for (int number = 1; number <= chains.size(); number++) {
      ChainLog.Chain chain = chains.get(number - 1);
      if (Arrays.stream(chain.classes).anyMatch(it -> query.admits(it.id.name()))) {
        List<String> locks = new ArrayList<>();
        for (int i = 0; i < chain.classes.length; i++) {
          locks.add(
              chain.classes[i].id.name()
                  + (LockFlags.has(chain.flags[i], LockFlags.SHARED) ? " (read)" : ""));
        }
        table.add(number, locks.size(), locks);
      }
    }
    long cacheLimit = validator.inspector.limits().getOrDefault(Limit.CHAINS.label(), 0L);
    if (chains.size() >= ChainLog.limitFor((int) cacheLimit)) {
      table.remark("Later chains are checked but not listed; limit.chains makes room for more.");
    }
    return table;
  }
}
