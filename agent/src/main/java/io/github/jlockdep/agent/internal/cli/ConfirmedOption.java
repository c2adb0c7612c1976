package io.github.jlockdep.agent.internal.cli;

import picocli.CommandLine.Option;

/** The option of each command that can leave out what has not really hung. */
final class ConfirmedOption {
  @Option(names = "--confirmed", description = "Only the findings count that have really hung.")
  boolean only;
}
