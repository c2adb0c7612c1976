package io.github.jlockdep.agent.internal.output;

import io.github.jlockdep.agent.internal.hooks.Watch;
import io.github.jlockdep.agent.internal.options.Options;
import java.lang.instrument.Instrumentation;

/** Picks the console that the options ask for. */
public final class Consoles {
  private Consoles() {}

  public static Console of(Options options, Instrumentation instrumentation, Watch watch) {
    Console stderr = new StderrConsole(watch);
    return options.logsToSlf4j() ? Slf4jConsole.of(instrumentation, watch, stderr) : stderr;
  }
}
