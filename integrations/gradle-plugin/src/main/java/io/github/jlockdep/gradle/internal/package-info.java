/**
 * The Gradle plugin and its tasks. Their names are offered; their classes are not. For the sake of
 * the configuration cache, nothing that a task keeps refers to a project or to another task.
 */
@NullMarked
package io.github.jlockdep.gradle.internal;

import org.jspecify.annotations.NullMarked;
