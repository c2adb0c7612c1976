package io.github.jlockdep.core.internal.merge;

import io.github.jlockdep.core.internal.model.EdgeInfo;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.LockInfo;
import io.github.jlockdep.core.internal.model.Notice;
import java.util.List;

/**
 * What a set of reports says as a whole. Every output format renders this.
 *
 * @param entries own ones first, then the most severe, suppressed ones last, in an order that does
 *     not depend on the order of the files
 * @param dependencies the merged graph, each edge with at most one stack
 */
public record MergedReport(
    List<Run> runs,
    List<Entry> entries,
    List<LockInfo> classes,
    List<EdgeInfo> dependencies,
    List<Notice> notices) {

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
