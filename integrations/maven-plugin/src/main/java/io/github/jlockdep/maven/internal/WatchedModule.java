package io.github.jlockdep.maven.internal;

import io.github.jlockdep.plugins.internal.ModuleSettings;
import java.nio.file.Path;
import java.util.List;
import org.apache.maven.project.MavenProject;

/**
 * What the goal prepare-agent has decided for the tests of one module.
 *
 * @param flags the agent's flags, quoted for an argLine
 * @param propertyName the property that holds them
 * @param testClassPath the jars to add to the tests' class path
 */
record WatchedModule(
    MavenProject project,
    ModuleSettings settings,
    Path rulesFileToEdit,
    String flags,
    String propertyName,
    List<Path> testClassPath) {}
