package io.github.jlockdep.agent.internal.cli;

import io.github.jlockdep.core.internal.merge.Scope;
import picocli.CommandLine.Option;

/** The option of each command that can leave out what lies inside libraries. */
final class ScopeOption {
  @Option(
      names = "--scope",
      paramLabel = "all|own",
      description = "Whose findings count: all (default), or only those in own code.")
  Scope value = Scope.ALL;
}
