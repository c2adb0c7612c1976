package io.github.jlockdep.core.internal.model;

import java.util.List;

/**
 * News of one edge of the graph.
 *
 * @param edge the edge, with only the traces that are new
 * @param gates the lock classes that were held every time that the edge was taken, its own included
 */
public record DependencyInfo(EdgeInfo edge, List<HeldInfo> gates) {}
