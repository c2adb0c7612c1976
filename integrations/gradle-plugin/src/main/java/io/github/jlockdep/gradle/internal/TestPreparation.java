package io.github.jlockdep.gradle.internal;

import io.github.jlockdep.plugins.internal.Confirmation;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import org.gradle.api.Action;
import org.gradle.api.Task;
import org.gradle.api.tasks.testing.Test;

/** The first action of a test task. A class, as the build cache needs a name for each action. */
final class TestPreparation implements Action<Task> {
  private final AgentArguments arguments;

  TestPreparation(AgentArguments arguments) {
    this.arguments = arguments;
  }

  boolean isUsual(Task test) {
    return arguments.confirmation().isEmpty();
  }

  /** A task that has no report from the last build has no part in a finding. */
  boolean isNeeded(Task test) {
    try {
      Optional<Confirmation> steered = arguments.confirmation();
      return steered.isEmpty()
          || (!arguments.reportFolder().reports().isEmpty()
              && !steered.get().tests().equals(Optional.of(List.of())));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** A steered run adds its reports to the old ones. */
  @Override
  public void execute(Task task) {
    try {
      Optional<Confirmation> steered = arguments.confirmation();
      if (steered.isEmpty()) {
        arguments.reportFolder().deleteReports();
        return;
      }
      var filter = ((Test) task).getFilter();
      filter.setFailOnNoMatchingTests(false);
      steered
          .get()
          .tests()
          .ifPresent(
              tests ->
                  filter.setIncludePatterns(
                      tests.stream().map(test -> test.selector(".")).toArray(String[]::new)));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
