package io.github.jlockdep.agent.internal.attach;

import io.github.jlockdep.agent.internal.attach.unseen.AttachedHost;
import io.github.jlockdep.agent.internal.hooks.JdkFields;
import io.github.jlockdep.agent.internal.options.Options;
import io.github.jlockdep.agent.internal.options.StartUpException;
import io.github.jlockdep.agent.internal.output.Reporter;
import io.github.jlockdep.agent.internal.session.ClassFiles;
import io.github.jlockdep.agent.internal.session.Session;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import java.lang.instrument.Instrumentation;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.zip.ZipFile;

/**
 * Starts and stops watching a JVM whose threads are running. The hooks go live only when all
 * classes are woven and fall silent before the first is restored, so no thread is ever half seen.
 */
final class Attachment {
  /** The JVM stands still for each batch. Smaller ones mean shorter pauses, but more of them. */
  private static final int BATCH = 40;

  /** The classes that were loaded before the attach and have no hooks, so need no restoring. */
  private static Set<Class<?>> untouched = Set.of();

  /** The classes that the attach retransformed, as the next one will. */
  private static Set<Class<?>> retransformed = Set.of();

  private Attachment() {}

  /** Returns how many classes were woven. If it fails, the JVM is left as it was. */
  static long attach(
      Options options, Instrumentation instrumentation, ZipFile jar, Progress progress)
      throws StartUpException {
    AttachedHost host = newHost(instrumentation);
    Session session = new Session(options, instrumentation, jar, host, true);
    ThreadLocks paused = session.watch.pause();
    boolean live = false;
    try {
      weave(session, instrumentation, progress);
      long woven = session.classesWoven();
      OldCodeReader reader = new OldCodeReader(host.code, untouched);
      reader.read(instrumentation.getAllLoadedClasses(), progress);
      if (paused != null) {
        host.holdsUnseenLocks(paused); // Loads what it needs, which it must not do inside a hook.
      }
      reader.read(instrumentation.getAllLoadedClasses(), progress);
      session.goLive(paused);
      live = true;
      host.oldThreadsEndAt(JdkFields.idOf(Reporter.newThread(() -> {}, "jlockdep-unstarted")));
      session.watch.pause();
      return woven;
    } finally {
      if (!live) {
        detach(session, instrumentation, progress);
      }
    }
  }

  /** Returns how many findings there were. It goes on to the end even if nobody waits for it. */
  static long detach(Session session, Instrumentation instrumentation, Progress progress) {
    session.stop();
    Set<Class<?>> done = new HashSet<>(untouched);
    Set<Class<?>> kept = retransformed;
    untouched = Set.of();
    retransformed = Set.of();
    // The second round is for classes that were woven, but not yet defined, when the first began.
    for (int round = 0; round < 2; round++) {
      List<Class<?>> woven =
          Arrays.<Class<?>>stream(instrumentation.getAllLoadedClasses())
              .filter(type -> session.classes.canWeave(type) && done.add(type))
              .toList();
      for (int from = 0; from < woven.size(); from += BATCH) {
        try {
          progress.report("restoring classes", from, woven.size());
        } catch (StartUpException ignored) {
          // Half a detach would be worse than one that nobody hears of.
        }
        Originals.retransform(batch(woven, from), kept, session, instrumentation);
      }
    }
    return session.watch.validator.inspector.findings().stream()
        .filter(finding -> finding.counts(session.options.threshold()))
        .count();
  }

  private static void weave(Session session, Instrumentation instrumentation, Progress progress)
      throws StartUpException {
    untouched = Collections.newSetFromMap(new WeakHashMap<>());
    retransformed = Collections.newSetFromMap(new WeakHashMap<>());
    Class<?>[] early = instrumentation.getAllLoadedClasses();
    Collections.addAll(untouched, early);
    List<Class<?>> chosen = new ArrayList<>();
    choose(session, List.of(early), chosen, progress);
    session.addTransformers();
    List<Class<?>> late = new ArrayList<>(List.<Class<?>>of(instrumentation.getAllLoadedClasses()));
    late.removeAll(untouched);
    choose(session, late, chosen, progress);
    for (int from = 0; from < chosen.size(); from += BATCH) {
      progress.report("weaving classes", from, chosen.size());
      batch(chosen, from).forEach(untouched::remove);
      retransformed.addAll(batch(chosen, from));
      Originals.retransform(batch(chosen, from), retransformed, session, instrumentation);
    }
  }

  private static void choose(
      Session session, List<Class<?>> loaded, List<Class<?>> chosen, Progress progress)
      throws StartUpException {
    ClassFiles files = new ClassFiles();
    for (int i = 0; i < loaded.size(); i++) {
      progress.report("looking for locks", i, loaded.size());
      if (session.classes.needsHooks(loaded.get(i), files)) {
        chosen.add(loaded.get(i));
      }
    }
  }

  private static List<Class<?>> batch(List<Class<?>> all, int from) {
    return all.subList(from, Math.min(all.size(), from + BATCH));
  }

  /** The JDK keeps to itself the stack walker whose frames tell their monitors. */
  private static AttachedHost newHost(Instrumentation instrumentation) throws StartUpException {
    Map<String, Set<Module>> opens = Map.of("java.lang", Set.of(Attachment.class.getModule()));
    instrumentation.redefineModule(
        Object.class.getModule(), Set.of(), Map.of(), opens, Set.of(), Map.of());
    try {
      Method factory =
          Class.forName("java.lang.LiveStackFrame").getMethod("getStackWalker", Set.class);
      factory.setAccessible(true);
      return new AttachedHost(
          (StackWalker) factory.invoke(null, EnumSet.of(StackWalker.Option.SHOW_HIDDEN_FRAMES)),
          Class.forName("java.lang.LiveStackFrameInfo"));
    } catch (ReflectiveOperationException | IllegalStateException absent) {
      throw new StartUpException(
          "this JVM does not tell which locks its threads hold already ("
              + absent
              + "); start it with -javaagent instead");
    }
  }
}
