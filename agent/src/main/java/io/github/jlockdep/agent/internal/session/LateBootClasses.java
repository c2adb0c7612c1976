package io.github.jlockdep.agent.internal.session;

import io.github.jlockdep.agent.internal.misc.Unsafe;
import io.github.jlockdep.agent.internal.options.StartUpException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Defines in the boot loader the hook code that a plain start-up does without. */
public final class LateBootClasses {
  private static final String ROOT = "io/github/jlockdep/agent/internal/";
  private static final Set<String> defined = new HashSet<>();

  private LateBootClasses() {}

  public static void defineForAttach(ZipFile jar) throws StartUpException {
    define(jar, ROOT + "attach/unseen/");
  }

  static void defineForStats(ZipFile jar) throws StartUpException {
    define(jar, ROOT + "contention/");
    define(jar, "java/lang/JLockdepStats");
  }

  static void defineForSteering(ZipFile jar) throws StartUpException {
    define(jar, ROOT + "steering/");
    define(jar, "java/lang/JLockdepSteering");
  }

  private static Class<?> defineOne(String name, byte[] bytes) throws ClassNotFoundException {
    // With the jar on its path, the boot loader finds by itself all that is not in java.lang.
    return LateBootClasses.class.getClassLoader() == null && !name.startsWith("java/")
        ? Class.forName(name.replace('/', '.'), false, null)
        : Unsafe.getUnsafe().defineClass(name, bytes, 0, bytes.length, null, null);
  }

  /** None of these classes extends another of them, so any order will do. */
  private static synchronized void define(ZipFile jar, String prefix) throws StartUpException {
    if (!defined.add(prefix)) {
      return;
    }
    List<Class<?>> classes = new ArrayList<>();
    for (ZipEntry entry : Collections.list(jar.entries())) {
      String file = entry.getName();
      if (file.startsWith(prefix) && file.endsWith(".class")) {
        try (InputStream in = jar.getInputStream(entry)) {
          byte[] bytes = in.readAllBytes();
          String name = file.substring(0, file.lastIndexOf('.'));
          classes.add(defineOne(name, bytes));
        } catch (IOException | ClassNotFoundException failure) {
          throw new StartUpException("cannot read " + jar.getName() + ": " + failure.getMessage());
        }
      }
    }
    for (Class<?> type : classes) {
      Unsafe.getUnsafe().ensureClassInitialized(type);
    }
  }
}
