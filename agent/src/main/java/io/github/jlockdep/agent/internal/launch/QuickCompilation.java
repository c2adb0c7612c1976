package io.github.jlockdep.agent.internal.launch;

import io.github.jlockdep.agent.internal.misc.Unsafe;
import io.github.jlockdep.agent.internal.options.UserPaths;
import io.github.jlockdep.core.internal.files.Links;
import io.github.jlockdep.core.internal.files.Ownership;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.instrument.Instrumentation;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Asks the JVM to leave jlockdep's weaving and reporting to its quick compiler. That code is hot
 * just while the program warms up, and the optimizing compiler, which the program needs then, would
 * spend several times as long on it as it ever runs. The hooks are compiled as usual.
 *
 * <p>The request is a compiler directive that matches only jlockdep's classes. It goes straight to
 * the JVM's diagnostic commands, as the public way to them would start an MBean server. A JVM that
 * does not take it is only slower.
 */
final class QuickCompilation {
  private static final String ROOT = "io/github/jlockdep/agent/internal/";
  private static final String MANAGEMENT = "com.sun.management.internal";

  private static final List<String> CLASSES =
      List.of(
          "shaded/*",
          "weave/*",
          "primitives/Operation",
          "primitives/Primitive*",
          "guards/GuardWeaver*",
          "attach/OldCodeReader*",
          "attach/LockBalance*",
          "output/*",
          "core/model/*",
          "core/report/*",
          "core/splat/*",
          "core/text/*",
          "core/naming/Names",
          "core/naming/Tagger",
          "core/graph/CycleSearch*",
          "core/validator/FullCheck",
          "core/validator/held/Identifier",
          "core/validator/findings/*",
          "core/validator/order/Grader",
          "core/validator/waits/WaitEdges",
          "hooks/JvmHost$FirstCaller");

  /** With any of these there is no quick compiler, or nothing else, or nothing to fall back on. */
  private static final List<String> OTHER_SET_UPS =
      List.of(":-TieredCompilation", ":TieredStopAtLevel=", ":CompilationMode=");

  private QuickCompilation() {}

  /** Call it once: a directive stays for the life of the JVM, which has room for only a few. */
  static void request(Instrumentation instrumentation) {
    Module management = ModuleLayer.boot().findModule("jdk.management").orElse(null);
    if (management == null) {
      return;
    }
    try {
      Map<String, Set<Module>> opens =
          Map.of(MANAGEMENT, Set.of(QuickCompilation.class.getModule()));
      instrumentation.redefineModule(management, Set.of(), Map.of(), opens, Set.of(), Map.of());
      Class.forName(MANAGEMENT + ".PlatformMBeanProviderImpl"); // Loads the native library.
      Class<?> type = Class.forName(MANAGEMENT + ".DiagnosticCommandImpl");
      Method execute = type.getDeclaredMethod("executeDiagnosticCommand", String.class);
      execute.setAccessible(true);
      // The native method ignores its receiver, whose constructor would load much of management.
      Object commands = Unsafe.getUnsafe().allocateInstance(type);
      if (usesBothCompilers(String.valueOf(execute.invoke(commands, "VM.flags")))) {
        addDirective(execute, commands);
      }
    } catch (ReflectiveOperationException | IOException | RuntimeException | LinkageError ignored) {
      // Nothing depends on it but speed.
    }
  }

  private static boolean usesBothCompilers(String flags) {
    for (String setUp : OTHER_SET_UPS) {
      if (flags.contains(setUp)) {
        return false;
      }
    }
    return true;
  }

  /** The JVM reads directives only from a file. The JDK's temporary files would start security. */
  private static void addDirective(Method execute, Object commands)
      throws IOException, ReflectiveOperationException {
    File folder = temporaryFolder();
    if (folder == null) {
      return;
    }
    File file = new File(folder, "jlockdep-" + System.nanoTime());
    if (file.getPath().indexOf('"') >= 0 || !file.createNewFile()) {
      return;
    }
    try {
      try (OutputStream out = new FileOutputStream(file)) {
        String patterns = "\"" + ROOT + String.join(".*\", \"" + ROOT, CLASSES) + ".*\"";
        String directive = "{match: [" + patterns + "], c2: {Exclude: true}}";
        out.write(directive.getBytes(StandardCharsets.US_ASCII));
      }
      execute.invoke(commands, "Compiler.directives_add \"" + file.getPath() + "\"");
    } finally {
      if (!file.delete()) {
        file.deleteOnExit();
      }
    }
  }

  /** The file is opened by name twice after it is created, so nobody else may replace it. */
  private static @Nullable File temporaryFolder() {
    if (System.getProperty("java.nio.file.spi.DefaultFileSystemProvider") != null) {
      return null; // Looking at a folder would start the application's own file system.
    }
    for (String name : List.of(System.getProperty("java.io.tmpdir"), "/tmp")) {
      try {
        Path folder = Links.resolve(Path.of(name));
        if (UserPaths.canBeSpelled(folder) && Ownership.protectsFiles(folder)) {
          return folder.toFile();
        }
      } catch (IOException | InvalidPathException ignored) {
        // The next one may do.
      }
    }
    return null;
  }
}
