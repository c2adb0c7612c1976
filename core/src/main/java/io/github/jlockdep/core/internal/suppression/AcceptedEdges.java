package io.github.jlockdep.core.internal.suppression;

import io.github.jlockdep.core.internal.model.Severity;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A rule of a baseline. A cycle is accepted if such rules accept all of its edges.
 *
 * @param findingId the finding that the edges were taken from; null for an edge on its own
 * @param upTo the highest severity at which they are accepted
 */
public record AcceptedEdges(@Nullable String findingId, List<String> edgeIds, Severity upTo) {}
