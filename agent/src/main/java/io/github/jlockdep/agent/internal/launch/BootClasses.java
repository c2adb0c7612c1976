package io.github.jlockdep.agent.internal.launch;

import io.github.jlockdep.agent.internal.misc.Unsafe;
import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.Instrumentation;
import java.util.ArrayList;
import java.util.Enumeration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * Defines all that the hooks and the weaver need in the boot loader, at once, so that no hook ever
 * loads a class of jlockdep's. The boot class path would be simpler, but it depends on the jar's
 * name or makes the JVM warn about class data sharing.
 */
final class BootClasses {
  private static final String ROOT = "io/github/jlockdep/agent/internal/";

  private static final String LIBRARIES = ROOT + "shaded/";

  /** Defined only if an option asks for them. */
  private static final Set<String> OPTIONAL_HOOKS =
      Set.of("java/lang/JLockdepStats.class", "java/lang/JLockdepSteering.class");

  private static final String[] HOOK_FOLDERS = {
    "java/lang/",
    ROOT + "hooks/",
    ROOT + "core/graph/",
    ROOT + "core/model/",
    ROOT + "core/naming/",
    ROOT + "core/own/",
    ROOT + "core/support/",
    ROOT + "core/suppression/",
    ROOT + "core/validator/"
  };

  /**
   * No class of these extends one of the others, or the reverse, so the two can load side by side.
   */
  private static final String[] WEAVER_FOLDERS = {
    ROOT + "primitives/", ROOT + "weave/", LIBRARIES + "bytebuddy/jar/asm/"
  };

  private final ZipFile jar;
  private final String[] folders;
  private final Map<String, ZipEntry> pending = new LinkedHashMap<>();
  private final List<Class<?>> defined = new ArrayList<>();

  private BootClasses(ZipFile jar, String[] folders) {
    this.jar = jar;
    this.folders = folders;
  }

  /** Whether an agent, perhaps of another release, has defined them before. */
  static boolean present() {
    return Class.forName(Object.class.getModule(), "java.lang.JLockdepHooks") != null;
  }

  static void define(Instrumentation instrumentation, ZipFile jar) throws IOException {
    openInternals(instrumentation, BootClasses.class.getModule());
    BootClasses hooks = new BootClasses(jar, HOOK_FOLDERS);
    BootClasses weaver = new BootClasses(jar, WEAVER_FOLDERS);
    for (Enumeration<? extends ZipEntry> entries = jar.entries(); entries.hasMoreElements(); ) {
      ZipEntry entry = entries.nextElement();
      // Most entries are libraries', which one comparison spares the longer list.
      if (entry.getName().startsWith(LIBRARIES) || !hooks.select(entry)) {
        weaver.select(entry);
      }
    }
    SideWork side =
        new SideWork() {
          @Override
          void work() throws IOException {
            QuickCompilation.request(instrumentation);
            weaver.defineAll();
          }
        };
    side.begin();
    hooks.defineAll();
    side.finish();
    List<Class<?>> defined = new ArrayList<>(hooks.defined);
    defined.addAll(weaver.defined);
    for (Class<?> type : defined) {
      if (!type.getModule().isNamed()) {
        openInternals(instrumentation, type.getModule());
        break;
      }
    }
    // An initializer that first ran in a hook could overflow the stack, and would fail for good.
    for (Class<?> type : defined) {
      Unsafe.getUnsafe().ensureClassInitialized(type);
    }
  }

  private void defineAll() throws IOException {
    for (String name : new ArrayList<>(pending.keySet())) {
      define(name);
    }
  }

  private static void openInternals(Instrumentation instrumentation, Module to) {
    instrumentation.redefineModule(
        Object.class.getModule(),
        Set.of(to),
        Map.of("jdk.internal.misc", Set.of(to)),
        Map.of(),
        Set.of(),
        Map.of());
  }

  private boolean select(ZipEntry entry) {
    String name = entry.getName();
    for (String folder : folders) {
      if (name.startsWith(folder) && name.endsWith(".class") && !OPTIONAL_HOOKS.contains(name)) {
        pending.put(name.substring(0, name.length() - ".class".length()), entry);
        return true;
      }
    }
    return false;
  }

  /** Defines the class, and first any supertype that the JVM turns out to miss. */
  private boolean define(@Nullable String name) throws IOException {
    ZipEntry entry = pending.remove(name);
    if (name == null || entry == null) {
      return false;
    }
    // With the jar on its path, the boot loader finds by itself all that is not in java.lang.
    if (BootClasses.class.getClassLoader() == null && !name.startsWith("java/")) {
      try {
        return defined.add(Class.forName(name.replace('/', '.'), false, null));
      } catch (ClassNotFoundException ofAnotherBuild) {
        throw new IOException(ofAnotherBuild);
      }
    }
    byte[] bytes;
    try (InputStream in = jar.getInputStream(entry)) {
      bytes = in.readNBytes((int) entry.getSize());
    }
    while (true) {
      try {
        defined.add(Unsafe.getUnsafe().defineClass(name, bytes, 0, bytes.length, null, null));
        return true;
      } catch (NoClassDefFoundError missing) {
        if (!define(missing.getMessage())) {
          throw missing;
        }
      }
    }
  }
}
