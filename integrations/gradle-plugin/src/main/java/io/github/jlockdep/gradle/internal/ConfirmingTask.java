package io.github.jlockdep.gradle.internal;

import io.github.jlockdep.plugins.internal.Confirmation;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.Internal;

/** One of the two tasks around the steered tests. */
public abstract class ConfirmingTask extends MergingTask {
  @Internal
  public abstract DirectoryProperty getConfirmFolder();

  @Internal
  public abstract Property<String> getConfirmId();

  Confirmation confirmation() {
    return new Confirmation(
        getConfirmFolder().get().getAsFile().toPath(), getConfirmId().getOrNull());
  }
}
