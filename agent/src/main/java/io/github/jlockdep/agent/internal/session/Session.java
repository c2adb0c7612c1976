package io.github.jlockdep.agent.internal.session;

import io.github.jlockdep.agent.internal.confirm.SteeredRun;
import io.github.jlockdep.agent.internal.contention.Contention;
import io.github.jlockdep.agent.internal.contention.StatsPass;
import io.github.jlockdep.agent.internal.guards.GuardWeaver;
import io.github.jlockdep.agent.internal.hangs.WatchedHangs;
import io.github.jlockdep.agent.internal.hooks.Guards;
import io.github.jlockdep.agent.internal.hooks.JdkFields;
import io.github.jlockdep.agent.internal.hooks.JvmHost;
import io.github.jlockdep.agent.internal.hooks.SessionCallbacks;
import io.github.jlockdep.agent.internal.hooks.Watch;
import io.github.jlockdep.agent.internal.monitoring.Monitoring;
import io.github.jlockdep.agent.internal.options.Options;
import io.github.jlockdep.agent.internal.options.StartUpException;
import io.github.jlockdep.agent.internal.options.UserPaths;
import io.github.jlockdep.agent.internal.origins.ClassOrigins;
import io.github.jlockdep.agent.internal.output.Consoles;
import io.github.jlockdep.agent.internal.output.Publisher;
import io.github.jlockdep.agent.internal.output.ReportFile;
import io.github.jlockdep.agent.internal.output.Reporter;
import io.github.jlockdep.agent.internal.watched.WatchedJvm;
import io.github.jlockdep.agent.internal.weave.Transformer;
import io.github.jlockdep.agent.internal.weave.WeaveSettings;
import io.github.jlockdep.agent.internal.weave.Weaver;
import io.github.jlockdep.core.internal.model.Declaration;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.report.ReportWriter;
import io.github.jlockdep.core.internal.rules.Rules;
import io.github.jlockdep.core.internal.rules.RulesException;
import io.github.jlockdep.core.internal.rules.RulesFile;
import io.github.jlockdep.core.internal.splat.Splat;
import io.github.jlockdep.core.internal.support.Outbox;
import io.github.jlockdep.core.internal.suppression.Suppressions;
import io.github.jlockdep.core.internal.validator.Validator;
import io.github.jlockdep.core.internal.validator.findings.Settings;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * Wires the agent's parts together, and sees the JVM out. What runs on the program's threads pauses
 * them first, so that the locks which the agent takes, as to load a class, stay out of the graph.
 */
public final class Session implements WatchedJvm, SessionCallbacks, Runnable, Consumer<Finding> {
  private static final int STATUS_WITH_FINDINGS = 66;
  private static final int STATUS_OF_HANG = 67;
  private static final String UNKNOWN_VERSION = "unknown";

  private static volatile @Nullable Session current;

  public final Options options;
  public final Watch watch;
  public final LoadedClasses classes;
  public final boolean attached;
  private final WatchedHangs hangs;
  private final @Nullable SteeredRun steered;

  private final Instrumentation instrumentation;
  private final JvmHost host;
  private final Weaver weaver;
  private final ClassOrigins origins;
  private final List<ClassFileTransformer> transformers = new ArrayList<>();
  private final Chores chores;
  private final Reporter reporter;
  private final long launcherThreadId;
  private final @Nullable Halt halt;
  private volatile @Nullable Monitoring monitoring;
  private volatile boolean mainFailed;

  /** Leaves the program alone so far, so a bad option needs nothing undone. */
  public Session(
      Options options, Instrumentation instrumentation, ZipFile jar, JvmHost host, boolean attached)
      throws StartUpException {
    this.options = options;
    this.instrumentation = instrumentation;
    this.host = host;
    this.attached = attached;
    launcherThreadId = attached ? -1 : JdkFields.idOf(Thread.currentThread());
    halt = options.failsExit() || options.endsOnHang() ? new Halt(instrumentation) : null;
    String folder = options.report();
    Outbox outbox = new Outbox();
    String rulesFile = options.rules();
    Rules rules = rulesFile == null ? null : readRules(rulesFile);
    Suppressions suppressions = rules == null ? Suppressions.NONE : rules.suppressions();
    Settings settings =
        new Settings(
            options.threshold(),
            options.refuses(),
            folder != null,
            suppressions,
            options.limits(),
            options.samples());
    WeaveSettings weaving = options.weaving();
    Validator validator = new Validator(host, settings, outbox, weaving.waits());
    if (!attached) {
      validator.lifecycle.mainThreadStarts(launcherThreadId);
    }
    watch = new Watch(validator, outbox, this, weaving.filters());
    weaver = new Weaver(weaving, validator.namer, validator.ownCode, host.unwoven, outbox);
    if (weaving.guards()) {
      weaver.guards = GuardWeaver.start();
    }
    List<Declaration> declared = rules == null ? List.of() : rules.all(Declaration.class);
    if (!declared.isEmpty()) {
      validator.annotations.declarations().adopt(declared);
    }
    classes = new LoadedClasses(instrumentation, weaver);
    origins = new ClassOrigins(options.own(), watch, folder != null);
    transformers.add(origins);
    transformers.add(new Transformer(weaver, watch));
    steered = steer(rules, jar);
    ReportWriter report =
        folder == null ? null : ReportFile.create(folder, versionOf(jar), options);
    Publisher publisher =
        new Publisher(
            outbox,
            Consoles.of(options, instrumentation, watch),
            report,
            options.threshold(),
            origins);
    Supplier<Map<String, Long>> counts =
        new Supplier<>() { // No lambda: the first one costs start-up some 20 ms.
          @Override
          public Map<String, Long> get() {
            return counts();
          }
        };
    publisher.listen(this);
    hangs = new WatchedHangs(options, validator, outbox, instrumentation, steered);
    chores =
        new Chores(
            validator, instrumentation, outbox, hangs, options.endsOnHang() ? ending() : null);
    reporter = new Reporter(watch, publisher, this, counts);
    if (weaving.stats()) {
      LateBootClasses.defineForStats(jar);
      transformers.add(new Transformer(new StatsPass(outbox), watch));
    }
    if (steered != null) {
      transformers.add(new Transformer(steered.pass(), watch));
      classes.alsoWeave(steered::hasStopsIn);
    }
  }

  private @Nullable SteeredRun steer(@Nullable Rules rules, ZipFile jar) throws StartUpException {
    String folder = options.confirm();
    if (folder == null) {
      return null;
    }
    LateBootClasses.defineForSteering(jar);
    List<Finding> findings =
        SteeredRun.read(folder, options, rules == null ? Rules.NONE : rules, watch.outbox);
    return new SteeredRun(findings, watch.validator, watch.outbox);
  }

  /** Runs no shutdown hook, which could run into the hang too. */
  private Thread ending() {
    Runnable end =
        new Runnable() {
          @Override
          public void run() {
            watch.pause();
            watch.outbox.noticeOnce(
                "hang-exit", "hang=exit ends this JVM with status " + STATUS_OF_HANG);
            quietly(true);
            Objects.requireNonNull(halt).with(STATUS_OF_HANG);
          }
        };
    return Reporter.newThread(end, "jlockdep-exit");
  }

  /** Null while the JVM is not watched. */
  public static @Nullable Session current() {
    return current;
  }

  /** Starts watching before the program has begun. */
  public static void start(Options options, Instrumentation instrumentation, ZipFile jar)
      throws StartUpException {
    Session session = new Session(options, instrumentation, jar, new JvmHost(), false);
    ThreadLocks paused = session.watch.pause();
    try {
      session.classes.weave(session);
      session.goLive(paused);
    } catch (RuntimeException | Error failure) {
      session.stop();
      throw failure;
    }
  }

  private static Rules readRules(String file) throws StartUpException {
    try {
      return RulesFile.read(UserPaths.of(file));
    } catch (RulesException | InvalidPathException bad) {
      throw new StartUpException(String.valueOf(bad.getMessage()));
    }
  }

  /** The classes may have been repacked into a jar with another manifest, or none. */
  private static String versionOf(ZipFile jar) {
    ZipEntry manifest = jar.getEntry(JarFile.MANIFEST_NAME);
    if (manifest == null) {
      return UNKNOWN_VERSION;
    }
    try (InputStream in = jar.getInputStream(manifest)) {
      String version = new Manifest(in).getMainAttributes().getValue("Implementation-Version");
      return version == null ? UNKNOWN_VERSION : version;
    } catch (IOException unreadable) {
      return UNKNOWN_VERSION;
    }
  }

  /** From now on, each class that is loaded or retransformed is woven. */
  public void addTransformers() {
    for (ClassFileTransformer transformer : transformers) {
      instrumentation.addTransformer(transformer, true);
    }
    if (attached) {
      origins.learn(instrumentation.getAllLoadedClasses());
    }
  }

  /** Lets the hooks record, on the paused calling thread too, and proves that they do. */
  public void goLive(@Nullable ThreadLocks paused) {
    watch.validator.tagger.nameStatic(System.out, "java.lang.System", "out");
    watch.validator.tagger.nameStatic(System.err, "java.lang.System", "err");
    if (options.weaving().stats()) {
      Contention.current = new Contention(host);
    }
    if (steered != null) {
      steered.begin();
    }
    current = this;
    reporter.start();
    watch.begin();
    SelfTest.run(watch, options.weaving(), paused);
  }

  /** Silences the hooks, weaves no more, and completes the report. Woven classes stay woven. */
  public void stop() {
    Watch.end();
    Guards.current = null;
    for (ClassFileTransformer transformer : transformers) {
      instrumentation.removeTransformer(transformer);
    }
    if (options.weaving().stats()) {
      Contention.current = null;
    }
    if (current != this) {
      reporter.start(); // It never went live, but the report file is open.
    }
    current = null;
    quietly(true);
    Monitoring joined = monitoring;
    if (joined != null) {
      joined.leave();
    }
  }

  /** The reporter's chores. They begin only after start-up. */
  @Override
  public void run() {
    chores.run();
    Monitoring known = monitoring;
    if (known == null) {
      known =
          new Monitoring(
              instrumentation,
              watch,
              new Supplier<>() {
                @Override
                public @Nullable WatchedJvm get() {
                  return current;
                }
              });
      monitoring = known;
    }
    known.look();
  }

  /** Hears of each finding that is printed. */
  @Override
  public void accept(Finding finding) {
    Monitoring.record(finding);
  }

  public long classesWoven() {
    return weaver.woven.get();
  }

  @Override
  public Watch watch() {
    return watch;
  }

  @Override
  public WatchedHangs hangs() {
    return hangs;
  }

  @Override
  public Options options() {
    return options;
  }

  @Override
  public boolean attached() {
    return attached;
  }

  @Override
  public Map<String, Long> counts() {
    Map<String, Long> counts = watch.validator.inspector.counts();
    counts.put("classesWoven", classesWoven());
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
    if (quietly(true) && !mainFailed && halt != null) {
      watch.pause();
      halt.with(STATUS_WITH_FINDINGS);
    }
  }

  @Override
  public void failed(Thread thread) {
    ThreadLocks paused = watch.pause();
    try {
      if (JdkFields.idOf(thread) == launcherThreadId) {
        mainFailed = true;
      }
    } finally {
      Watch.resume(paused);
    }
  }

  @Override
  public String splat(Finding finding) {
    ThreadLocks paused = watch.pause();
    try {
      return Splat.of(finding);
    } finally {
      Watch.resume(paused);
    }
  }

  @Override
  public String nameOfTest(Object test) {
    ThreadLocks paused = watch.pause();
    try {
      return TestNames.of(test);
    } finally {
      Watch.resume(paused);
    }
  }

  /** Waits for the reporter without ever failing, and tells whether the exit status must change. */
  private boolean quietly(boolean last) {
    ThreadLocks paused = null;
    try {
      paused = watch.pause();
      if (last) {
        if (steered != null) {
          steered.conclude();
        }
        reporter.close();
      } else {
        reporter.flush();
      }
      return options.failsExit() && hasFindings();
    } catch (Throwable failure) {
      watch.outbox.fault(failure);
      return false;
    } finally {
      Watch.resume(paused);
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
