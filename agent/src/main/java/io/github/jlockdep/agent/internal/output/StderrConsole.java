package io.github.jlockdep.agent.internal.output;

import io.github.jlockdep.core.internal.model.Severity;

/** Shows everything on standard error. */
public final class StderrConsole implements Console {
  @Override
  public void print(Severity severity, String text) {
    Stderr.print(text);
  }
}
