package io.github.jlockdep.core.internal.merge;

import io.github.jlockdep.core.internal.model.EdgeInfo;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.HeldInfo;
import io.github.jlockdep.core.internal.model.LockInfo;
import io.github.jlockdep.core.internal.model.LockName;
import io.github.jlockdep.core.internal.model.Mode;
import io.github.jlockdep.core.internal.model.Origin;
import io.github.jlockdep.core.internal.model.Trace;
import io.github.jlockdep.core.internal.own.Attributor;
import io.github.jlockdep.core.internal.own.OwnCode;
import io.github.jlockdep.core.internal.report.EdgeKey;
import io.github.jlockdep.core.internal.report.RunReport;
import io.github.jlockdep.core.internal.report.SharedStacks;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** The lock classes and dependencies of all JVMs, and which JVM saw what. JVMs count from 0. */
final class MergedGraph {
  final OwnCode ownCode = new OwnCode();

  private final SharedStacks stacks;
  private final Map<String, Node> nodes = new HashMap<>();
  private final Map<EdgeKey, Link> links = new HashMap<>();
  private final Map<List<Gate>, List<Gate>> gateLists = new HashMap<>();

  /** A lock class, and the JVMs in which it had a writer. */
  private static final class Node {
    final BitSet writers = new BitSet(0);
    boolean ambiguous;
    LockInfo info;

    /** Whether it is in a report that does not tell own code. */
    boolean unattributed;

    Node(LockInfo info) {
      this.info = info;
    }
  }

  /** A lock class that was held whenever an edge was taken. */
  record Gate(String lock, Mode mode) {}

  /**
   * The JVMs that ended with these gates on an edge.
   *
   * @param jvms without those whose verdict on the edge was lost
   */
  record Sighting(List<Gate> gates, BitSet jvms) {}

  /** A dependency. */
  record Link(EdgeKey key, List<Trace> traces, List<Sighting> sightings) {}

  MergedGraph(SharedStacks stacks) {
    this.stacks = stacks;
  }

  void add(int jvm, RunReport run) {
    run.code().forEach(ownCode::adopt);
    for (LockInfo lock : run.classes()) {
      Node node = nodes.computeIfAbsent(stacks.share(lock.name()), name -> new Node(lock));
      node.ambiguous |= !node.info.id().stableName().equals(lock.id().stableName());
      node.info = combined(node.info, lock);
      node.writers.set(jvm, lock.writer());
      node.unattributed |= run.code().isEmpty();
    }
    run.dependencies()
        .forEach(
            (key, dependency) -> {
              Link link = linkOf(key);
              dependency.edge().traces().forEach(trace -> stacks.offer(link.traces(), trace));
              sightingOf(link, dependency.gates()).jvms().set(jvm, !run.ungraded().contains(key));
            });
  }

  /** A gate that lies on no edge is known by its name alone. */
  LockInfo lock(String name) {
    Node node = nodes.get(name);
    return node != null ? node.info : new LockInfo(LockName.of(name, "", Origin.TYPE), false, "");
  }

  /** For a cycle across JVMs, which none of them could attribute. */
  Finding attributed(Finding cycle) {
    boolean unknown =
        cycle.locks().stream()
            .anyMatch(lock -> Objects.requireNonNull(nodes.get(lock.name())).unattributed);
    return unknown ? cycle : Attributor.attribute(cycle, ownCode);
  }

  /** A JVM writes most cycles that share a cause without stacks, which their edges still have. */
  Finding withStacks(Finding finding) {
    List<EdgeInfo> edges = new ArrayList<>();
    for (EdgeInfo edge : finding.edges()) {
      Link link = edge.traces().isEmpty() ? links.get(EdgeKey.of(edge)) : null;
      edges.add(link == null ? edge : info(link, SharedStacks.PER_EDGE));
    }
    return finding
        .withEdges(edges)
        .withRelated(finding.related().stream().map(this::withStacks).toList());
  }

  boolean isStatic(String name) {
    return lock(name).id().origin().single();
  }

  /** Whether JVMs gave the name to different things, as they do with the names of threads. */
  boolean isAmbiguous(String name) {
    Node node = nodes.get(name);
    return node != null && node.ambiguous;
  }

  BitSet writersOf(String name) {
    return Objects.requireNonNull(nodes.get(name)).writers;
  }

  /** Sorted, so that what is made of them does not depend on the order of the files. */
  List<Link> links() {
    return links.values().stream().sorted(Comparator.comparing(Link::key, EdgeKey.ORDER)).toList();
  }

  List<LockInfo> classes() {
    return nodes.values().stream()
        .map(node -> node.info)
        .sorted(Comparator.comparing(LockInfo::name))
        .toList();
  }

  List<EdgeInfo> infos() {
    return links().stream().map(link -> info(link, 1)).toList();
  }

  EdgeInfo info(Link link, int mostStacks) {
    EdgeKey key = link.key();
    return new EdgeInfo(
        lock(key.from()),
        key.heldMode(),
        lock(key.to()),
        key.wantedMode(),
        List.copyOf(link.traces().subList(0, Math.min(mostStacks, link.traces().size()))));
  }

  private Link linkOf(EdgeKey key) {
    Link link = links.get(key);
    if (link == null) {
      EdgeKey shared =
          new EdgeKey(
              stacks.share(key.from()), key.heldMode(), stacks.share(key.to()), key.wantedMode());
      link = new Link(shared, new ArrayList<>(1), new ArrayList<>(1));
      links.put(shared, link);
    }
    return link;
  }

  private Sighting sightingOf(Link link, List<HeldInfo> held) {
    List<Gate> gates =
        gateLists.computeIfAbsent(
            held.stream()
                .map(gate -> new Gate(stacks.share(gate.lock().name()), gate.mode()))
                .sorted(Comparator.comparing(Gate::lock))
                .toList(),
            Function.identity());
    for (Sighting sighting : link.sightings()) {
      if (sighting.gates() == gates) {
        return sighting;
      }
    }
    Sighting fresh = new Sighting(gates, new BitSet(0));
    link.sightings().add(fresh);
    return fresh;
  }

  /** Whatever one JVM learned of a class holds for all. */
  private static LockInfo combined(LockInfo known, LockInfo more) {
    LockName id = more.id().catchAll() && !known.id().catchAll() ? more.id() : known.id();
    String usage = known.usage().isEmpty() ? more.usage() : known.usage();
    return new LockInfo(id, known.writer() || more.writer(), usage);
  }
}
