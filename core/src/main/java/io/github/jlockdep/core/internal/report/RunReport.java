package io.github.jlockdep.core.internal.report;

import io.github.jlockdep.core.internal.model.DependencyInfo;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.LockInfo;
import io.github.jlockdep.core.internal.model.Notice;
import io.github.jlockdep.core.internal.model.Unconfirmed;
import io.github.jlockdep.core.internal.own.CodeOrigin;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What one JVM reported, with each later record applied to the earlier ones.
 *
 * @param complete whether the JVM wrote its summary
 * @param dependencies each with its first few stacks and its last gates
 * @param ungraded the dependencies whose findings may have been lost with the end of the file
 * @param code empty if the release that wrote the report could not tell own code
 */
public record RunReport(
    String file,
    long pid,
    String mainClass,
    String java,
    boolean complete,
    Collection<LockInfo> classes,
    Map<EdgeKey, DependencyInfo> dependencies,
    Set<EdgeKey> ungraded,
    Collection<Finding> findings,
    List<Notice> notices,
    List<CodeOrigin> code,
    List<Unconfirmed> unconfirmed) {}
