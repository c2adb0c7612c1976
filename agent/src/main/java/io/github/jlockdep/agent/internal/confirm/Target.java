package io.github.jlockdep.agent.internal.confirm;

import io.github.jlockdep.agent.internal.steering.Meeting;
import io.github.jlockdep.agent.internal.steering.Party;
import io.github.jlockdep.core.internal.model.EdgeInfo;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.Unconfirmed;
import io.github.jlockdep.core.internal.text.Frame;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * A finding that the run is steered towards.
 *
 * @param sides for each of its edges, a party for each site; none if it is no cycle
 * @param parties those, and the parties of the cycles that have the same cause
 */
record Target(Finding finding, List<List<Party>> sides, Set<Party> parties) {
  boolean had(Meeting meeting) {
    return parties.containsAll(meeting.parties());
  }

  /** How far the threads have come, given that they did not hang. */
  Unconfirmed outcome(List<Meeting> meetings) {
    if (sides.isEmpty()) {
      return because(Unconfirmed.Cause.NOT_A_CYCLE, "it is no cycle, so no thread was steered");
    }
    if (meetings.stream().anyMatch(this::had)) {
      return because(Unconfirmed.Cause.WENT_ON, "the threads met at their sites, but then went on");
    }
    List<Party> reached = new ArrayList<>();
    for (int i = 0; i < sides.size(); i++) {
      List<Party> side =
          sides.get(i).stream().filter(party -> party.firstThread() != null).toList();
      if (side.isEmpty()) {
        return because(
            Unconfirmed.Cause.SITE_NOT_REACHED,
            "a site was never reached: no thread " + describe(finding.edges().get(i)));
      }
      reached.addAll(side);
    }
    Party first = reached.get(0);
    return reached.stream().allMatch(first::sharesOnlyThreadWith)
        ? because(
            Unconfirmed.Cause.ONE_THREAD,
            "all sides ran on one thread, \"" + first.firstThread() + "\"")
        : because(
            Unconfirmed.Cause.NO_PARTNER,
            "the partner never came: each site was reached, but not on the same objects while another thread was held up");
  }

  private Unconfirmed because(Unconfirmed.Cause cause, String explanation) {
    return new Unconfirmed(finding.id(), cause, explanation);
  }

  private static String describe(EdgeInfo edge) {
    String place =
        edge.traces().stream()
            .flatMap(trace -> trace.frames().stream())
            .filter(frame -> !Frame.parse(frame).inJdk())
            .findFirst()
            .map(frame -> ", at " + frame)
            .orElse("");
    return "came to " + edge.wanted().name() + " under " + edge.held().name() + place;
  }
}
