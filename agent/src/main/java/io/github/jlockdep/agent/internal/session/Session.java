package io.github.jlockdep.agent.internal.session;

import io.github.jlockdep.agent.internal.guards.GuardWeaver;
import io.github.jlockdep.agent.internal.hooks.JdkFields;
import io.github.jlockdep.agent.internal.hooks.JvmHost;
import io.github.jlockdep.agent.internal.hooks.Outside;
import io.github.jlockdep.agent.internal.hooks.Watch;
import io.github.jlockdep.agent.internal.options.Options;
import io.github.jlockdep.agent.internal.options.StartUpException;
import io.github.jlockdep.agent.internal.options.UserPaths;
import io.github.jlockdep.agent.internal.output.Consoles;
import io.github.jlockdep.agent.internal.output.Publisher;
import io.github.jlockdep.agent.internal.output.ReportFile;
import io.github.jlockdep.agent.internal.output.Reporter;
import io.github.jlockdep.agent.internal.weave.Transformer;
import io.github.jlockdep.agent.internal.weave.WeaveSettings;
import io.github.jlockdep.agent.internal.weave.Weaver;
import io.github.jlockdep.core.internal.model.Declaration;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.Suppression;
import io.github.jlockdep.core.internal.report.ReportWriter;
import io.github.jlockdep.core.internal.rules.Rules;
import io.github.jlockdep.core.internal.rules.RulesException;
import io.github.jlockdep.core.internal.rules.RulesFile;
import io.github.jlockdep.core.internal.splat.Splat;
import io.github.jlockdep.core.internal.support.Outbox;
import io.github.jlockdep.core.internal.validator.Settings;
import io.github.jlockdep.core.internal.validator.ThreadLocks;
import io.github.jlockdep.core.internal.validator.Validator;
import java.lang.instrument.Instrumentation;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Wires the agent's parts together, and sees the JVM out. */
public final class Session implements Outside {
  private static final int STATUS_WITH_FINDINGS = 66;

  private final Options options;
  private final Watch watch;
  private final Weaver weaver;
  private final Transformer transformer;
  private final Reporter reporter;
  private final long launcherThreadId;
  private volatile boolean mainFailed;

  private Session(
      Options options, Instrumentation instrumentation, String version, boolean attached)
      throws StartUpException {
    this.options = options;
    launcherThreadId = attached ? -1 : JdkFields.idOf(Thread.currentThread());
    String folder = options.report();
    Outbox outbox = new Outbox();
    JvmHost host = new JvmHost();
    String rulesFile = options.rules();
    Rules rules = rulesFile == null ? null : readRules(rulesFile);
    List<Suppression> suppressions = rules == null ? List.of() : rules.all(Suppression.class);
    Settings settings =
        new Settings(
            options.threshold(), options.refuses(), folder != null, suppressions, options.limits());
    WeaveSettings weaving = options.weaving();
    Validator validator = new Validator(host, settings, outbox, weaving.waits());
    if (!attached) {
      validator.threads.add(Thread.currentThread(), launcherThreadId).launcher = true;
    }
    watch = new Watch(validator, outbox, this, weaving.filters());
    weaver = new Weaver(weaving, validator.namer, host.unwoven, outbox);
    if (weaving.guards()) {
      weaver.guards = GuardWeaver.start();
    }
    List<Declaration> declared = rules == null ? List.of() : rules.all(Declaration.class);
    if (!declared.isEmpty()) {
      validator.annotations.declarations().adopt(declared);
    }
    transformer = new Transformer(weaver, watch);
    ReportWriter report = folder == null ? null : ReportFile.create(folder, version, options);
    Publisher publisher =
        new Publisher(
            outbox, Consoles.of(options, instrumentation, watch), report, options.threshold());
    Supplier<Map<String, Long>> counts =
        new Supplier<>() { // No lambda: the first one costs start-up some 20 ms.
          @Override
          public Map<String, Long> get() {
            return counts();
          }
        };
    reporter = new Reporter(watch, publisher, new Chores(validator, instrumentation), counts);
  }

  public static Session start(
      Options options, Instrumentation instrumentation, String version, boolean attached)
      throws StartUpException {
    Session session = new Session(options, instrumentation, version, attached);
    session.begin(instrumentation);
    return session;
  }

  private static Rules readRules(String file) throws StartUpException {
    try {
      return RulesFile.read(UserPaths.of(file));
    } catch (RulesException | InvalidPathException bad) {
      throw new StartUpException(String.valueOf(bad.getMessage()));
    }
  }

  private void begin(Instrumentation instrumentation) {
    ThreadLocks paused = watch.pause();
    try {
      watch.validator.tagger.nameStatic(System.out, "java.lang.System", "out");
      watch.validator.tagger.nameStatic(System.err, "java.lang.System", "err");
      new LoadedClasses(instrumentation, weaver).weave(transformer);
      reporter.start();
      Watch.current = watch;
    } finally {
      Watch.resume(paused);
    }
    SelfTest.run(watch, options.weaving());
  }

  public Map<String, Long> counts() {
    Map<String, Long> counts = watch.validator.inspector.counts();
    counts.put("classesWoven", weaver.woven.get());
    counts.put("notInstrumented", weaver.skipped.get());
    return counts;
  }

  @Override
  public void shutdownBegins() {
    // The application's logging may not outlive its shutdown hooks.
    if (options.logsToSlf4j()) {
      quietly(false);
    }
  }

  @Override
  public int exiting(int status) {
    return quietly(true) && status == 0 ? STATUS_WITH_FINDINGS : status;
  }

  @Override
  public void programEnded() {
    // The launcher already has the status 1 for a main method that threw.
    if (quietly(true) && !mainFailed) {
      Runtime.getRuntime().halt(STATUS_WITH_FINDINGS);
    }
  }

  @Override
  public void failed(Thread thread) {
    if (JdkFields.idOf(thread) == launcherThreadId) {
      mainFailed = true;
    }
  }

  @Override
  public String splat(Finding finding) {
    return Splat.of(finding);
  }

  /** Waits for the reporter without ever failing, and tells whether the exit status must change. */
  private boolean quietly(boolean last) {
    try {
      if (last) {
        reporter.close();
      } else {
        reporter.flush();
      }
      return options.failsExit() && hasFindings();
    } catch (Throwable failure) {
      watch.outbox.fault(failure);
      return false;
    }
  }

  private boolean hasFindings() {
    for (Finding finding : watch.validator.inspector.findings()) {
      if (finding.counts(options.threshold())) {
        return true;
      }
    }
    return false;
  }
}
