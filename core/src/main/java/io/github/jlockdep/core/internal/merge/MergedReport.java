package io.github.jlockdep.core.internal.merge;

import io.github.jlockdep.core.internal.model.EdgeInfo;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.LockInfo;
import io.github.jlockdep.core.internal.model.Notice;
import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.report.ReportException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a set of reports says as a whole. Every output format renders this.
 *
 * @param entries real hangs first, then own ones, then the most severe, suppressed ones last, in an
 *     order that does not depend on the order of the files
 * @param dependencies the merged graph, each edge with at most one stack
 */
public record MergedReport(
    List<Run> runs,
    List<Entry> entries,
    List<LockInfo> classes,
    List<EdgeInfo> dependencies,
    List<Notice> notices) {
  private static final String AS_IN_RULES = "id:";
  private static final int MOST_CANDIDATES = 5;

  /** The findings of all entries, in their order. */
  public Stream<Finding> findings() {
    return entries.stream().flatMap(entry -> entry.findings().stream());
  }

  /**
   * The one finding, or related cycle, whose id begins so.
   *
   * @param id may have {@code id:} in front, as in a rule
   */
  public Finding find(String id) throws ReportException {
    String prefix = id.startsWith(AS_IN_RULES) ? id.substring(AS_IN_RULES.length()) : id;
    List<Finding> found =
        findings()
            .flatMap(finding -> Stream.concat(Stream.of(finding), finding.related().stream()))
            .filter(finding -> !prefix.isEmpty() && finding.id().startsWith(prefix))
            .toList();
    if (found.isEmpty()) {
      throw new ReportException("these reports have no finding with the id '" + id + "'");
    }
    if (found.size() > 1) {
      throw new ReportException(
          found.size()
              + " ids begin with '"
              + prefix
              + "', such as "
              + found.stream()
                  .limit(MOST_CANDIDATES)
                  .map(Finding::id)
                  .collect(Collectors.joining(", ")));
    }
    return found.get(0);
  }

  /**
   * What a steered run aims at.
   *
   * @param id of the one finding; or null for all that count at the threshold
   */
  public List<Finding> targets(@Nullable String id, Severity threshold) throws ReportException {
    if (id == null) {
      return findings().filter(finding -> finding.counts(threshold)).toList();
    }
    Finding finding = find(id);
    if (finding.suppressed()) {
      throw new ReportException("the finding " + finding.id() + " is suppressed");
    }
    return List.of(finding);
  }

  /**
   * One JVM's report.
   *
   * @param complete whether the JVM wrote its summary
   */
  public record Run(String file, long pid, String mainClass, String java, boolean complete) {}

  /**
   * The own findings of one strongly connected component of the graph, or the others; or a single
   * finding that is no cycle.
   *
   * @param findings most severe first, suppressed ones last; never empty
   */
  public record Entry(List<Finding> findings) {
    /** The finding that stands for the entry. */
    public Finding lead() {
      return findings.get(0);
    }
  }
}
