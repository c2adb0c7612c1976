package io.github.jlockdep.agent.internal.origins;

import io.github.jlockdep.agent.internal.hooks.Watch;
import io.github.jlockdep.agent.internal.weave.Weaver;
import io.github.jlockdep.core.internal.model.Glob;
import io.github.jlockdep.core.internal.naming.Names;
import io.github.jlockdep.core.internal.own.CodeOrigin;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import java.io.File;
import java.io.IOException;
import java.lang.instrument.ClassFileTransformer;
import java.net.URL;
import java.security.CodeSource;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Sees each class as it is loaded, and tells {@link OwnCode} whose it is. It changes none. */
public final class ClassOrigins implements ClassFileTransformer {
  private static final String SOURCE_LAUNCHER = "com.sun.tools.javac.launcher.";

  /** Past this many, places are worked out afresh. */
  private static final int REMEMBERED_PLACES = 1 << 12;

  private final Map<String, CodePlace> places = new ConcurrentHashMap<>();
  private final List<String> classPatterns = new ArrayList<>();
  private final List<String> placePatterns = new ArrayList<>();
  private final @Nullable File mainJar = mainJar();
  private final CodePlace nowhere = CodePlace.of("", null);
  private final Watch watch;
  private final boolean reports;

  /** Takes the patterns of the option {@code own}, and whether there is a report file. */
  public ClassOrigins(List<String> patterns, Watch watch, boolean reports) {
    this.watch = watch;
    this.reports = reports;
    for (String pattern : patterns) {
      if (pattern.endsWith(".jar") || pattern.endsWith("/")) {
        placePatterns.add(pattern);
      } else {
        classPatterns.add(pattern.replace('/', '.'));
      }
    }
  }

  /** For the classes that were loaded before the agent. */
  public void learn(Class<?>[] loaded) {
    for (Class<?> type : loaded) {
      if (type.getClassLoader() != null && !type.isArray() && !type.isHidden()) {
        learn(type.getName(), type.getClassLoader(), type.getProtectionDomain());
      }
    }
  }

  @Override
  public byte @Nullable [] transform(
      @Nullable Module module,
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] bytes) {
    if (loader != null && name != null && redefined == null && !Weaver.isOffLimits(name)) {
      ThreadLocks paused = watch.pause();
      try {
        learn(name.replace('/', '.'), loader, domain);
      } catch (Throwable failure) {
        watch.outbox.fault(failure);
      } finally {
        Watch.resume(paused);
      }
    }
    return null;
  }

  /** The file of a library that a finding names, if it has one of its own. */
  @Nullable File jarOf(String artifact) {
    for (CodePlace place : places.values()) {
      if (place.jar() != null && place.artifact().equals(artifact)) {
        return place.jar();
      }
    }
    return null;
  }

  private void learn(String className, ClassLoader loader, @Nullable ProtectionDomain domain) {
    CodeSource source = domain == null ? null : domain.getCodeSource();
    URL location = source == null ? null : source.getLocation();
    if (Names.inJdk(className)
        || (location != null && location.getProtocol().equals("jrt") && isJdk(location))) {
      return;
    }
    CodePlace place = location == null ? nowhere : placeOf(location.getFile());
    boolean own;
    if (classPatterns.isEmpty() && placePatterns.isEmpty()) {
      own = place.ownByDefault() || loader.getClass().getName().startsWith(SOURCE_LAUNCHER);
    } else {
      own = matches(className) || Glob.matchesAny(placePatterns, place.name());
    }
    // A class from nowhere was generated, and says nothing about its package.
    CodeOrigin news =
        own || location != null
            ? watch.validator.ownCode.learn(className, own, place.artifact())
            : null;
    if (news != null && reports) {
      watch.outbox.post(news);
    }
  }

  private static boolean isJdk(URL module) {
    return module.getFile().startsWith("/java.") || module.getFile().startsWith("/jdk.");
  }

  /** A pattern for a class covers the classes inside it. */
  private boolean matches(String className) {
    int inner = className.indexOf('$');
    return Glob.matchesAny(classPatterns, className)
        || (inner > 0 && Glob.matchesAny(classPatterns, className.substring(0, inner)));
  }

  private CodePlace placeOf(String path) {
    CodePlace place = places.get(path);
    if (place == null) {
      if (places.size() >= REMEMBERED_PLACES) {
        places.clear();
      }
      place = CodePlace.of(path, mainJar);
      places.put(path, place);
    }
    return place;
  }

  /** With {@code -jar}, the launcher makes the jar both the command and the whole class path. */
  private static @Nullable File mainJar() {
    String classPath = System.getProperty("java.class.path", "");
    String command = System.getProperty("sun.java.command", "");
    if (classPath.isEmpty() || !(command + " ").startsWith(classPath + " ")) {
      return null;
    }
    try {
      return new File(classPath).getCanonicalFile();
    } catch (IOException unresolved) {
      return new File(classPath).getAbsoluteFile();
    }
  }
}
