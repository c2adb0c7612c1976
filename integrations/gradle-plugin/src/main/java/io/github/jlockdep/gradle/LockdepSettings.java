package io.github.jlockdep.gradle;

import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.provider.Property;

/**
 * The block {@code jlockdep { ... }}. What a project does not set comes from its parent, and else
 * from a Gradle property such as {@code -Pjlockdep.threshold=error}.
 */
public interface LockdepSettings {
  /** Runs the project's tests without the agent. False by default. */
  Property<Boolean> getSkip();

  /** The lowest severity that is printed and fails the build: error, warning (default) or note. */
  Property<String> getThreshold();

  /** Whose findings count: all (default), or own for those in the build's own code. */
  Property<String> getScope();

  /** By default, jlockdep.rules in the project's folder or its nearest parent's. */
  RegularFileProperty getRules();

  /** Further options of the agent, such as {@code waits=false,exclude=com.shop.generated.*}. */
  Property<String> getOptions();

  /** Adds a JUnit Platform listener, so that findings name their tests. True by default. */
  Property<Boolean> getTestNames();

  /** Any of text, json, sarif, html and dot. Only the top project's value counts. */
  ListProperty<String> getFormats();

  /** If false, findings are printed and fail nothing. Only the top project's value counts. */
  Property<Boolean> getFailOnError();
}
