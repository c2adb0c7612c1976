package io.github.jlockdep.core.internal.render;

import io.github.jlockdep.core.internal.merge.MergedReport;
import io.github.jlockdep.core.internal.model.EdgeInfo;
import io.github.jlockdep.core.internal.model.LockInfo;
import io.github.jlockdep.core.internal.model.Origin;
import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.text.Printable;
import java.io.IOException;
import java.io.Writer;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** The lock graph for Graphviz. Nodes go by number, so that a name is only ever a label. */
final class DotReport {
  /** Graphviz refuses very long strings and very wide nodes. */
  private static final int LONGEST_LABEL = 400;

  private DotReport() {}

  static void write(MergedReport report, Writer out) throws IOException {
    LockGraph graph = new LockGraph(report);
    BitSet linked = new BitSet();
    for (EdgeInfo edge : graph.edges()) {
      linked.set(graph.number(edge.held()));
      linked.set(graph.number(edge.wanted()));
    }
    out.write("digraph locks {\n  rankdir=LR;\n");
    out.write("  node [shape=box, style=rounded, fontname=Helvetica, fontsize=11];\n");
    out.write("  edge [color=\"#8c959f\", fontname=Helvetica, fontsize=9];\n");
    for (LockInfo lock : graph.classes()) {
      Severity severity = graph.severity(lock);
      if (linked.get(graph.number(lock)) || severity != null) {
        String shape = lock.id().origin() == Origin.WAIT ? ", shape=hexagon" : "";
        out.write("  n" + graph.number(lock) + " [label=" + quoted(lock.name()));
        out.write(shape + colour(severity) + "];\n");
      }
    }
    for (EdgeInfo edge : graph.edges()) {
      out.write("  n" + graph.number(edge.held()) + " -> n" + graph.number(edge.wanted()));
      // Most edges are EN, and labels slow the layout down.
      String label = edge.type().equals("EN") ? "" : edge.type();
      out.write(" [label=" + quoted(label) + colour(graph.severity(edge)) + "];\n");
    }
    out.write("}\n");
  }

  private static String colour(@Nullable Severity severity) {
    if (severity == null) {
      return "";
    }
    return switch (severity) {
      case ERROR -> ", color=\"#cf222e\", penwidth=2.5";
      case WARNING -> ", color=\"#bf8700\", penwidth=2";
      case NOTE -> ", color=\"#0969da\"";
    };
  }

  /** In a label, Graphviz expands backslash sequences and HTML entities. */
  private static String quoted(String name) {
    String text = Printable.of(abridged(name));
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("&", "&amp;") + '"';
  }

  /** Leaves out the middle of a name that is too long. */
  private static String abridged(String name) {
    int half = LONGEST_LABEL / 2;
    return name.length() <= LONGEST_LABEL
        ? name
        : name.substring(0, half) + "..." + name.substring(name.length() - half);
  }
}
