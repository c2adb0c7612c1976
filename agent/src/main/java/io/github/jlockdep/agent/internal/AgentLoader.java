package io.github.jlockdep.agent.internal;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.Instrumentation;
import java.lang.reflect.Method;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.security.AllPermission;
import java.security.CodeSource;
import java.security.Permissions;
import java.security.ProtectionDomain;
import java.util.Collections;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * Loads the parts of the agent that run outside the hooks. With a loader of its own, the agent can
 * be given the JDK's internals without opening them to the application, and its threads never run a
 * loader of the application's.
 */
final class AgentLoader extends ClassLoader {
  private static final String LAUNCHER = "io.github.jlockdep.agent.internal.launch.Launcher";

  /** Kept, since asking for the parent needs the leave of a security manager. */
  private static final ClassLoader PLATFORM = getPlatformClassLoader();

  static {
    registerAsParallelCapable(); // Else the JVM would lock it, in the user's graph.
  }

  /** Kept from the first launch: every command comes through here, and must find the same agent. */
  private static @Nullable AgentLoader instance;

  private final ZipFile jar;

  /** The program may install a security manager later, whose policy knows nothing of the agent. */
  private final ProtectionDomain domain;

  /** Two methods, since reflection with a fourth argument would cost start-up on JDK 25. */
  private final Method premain;

  private final Method agentmain;

  private AgentLoader(ZipFile jar) throws ReflectiveOperationException {
    super("jlockdep", PLATFORM);
    this.jar = jar;
    Permissions all = new Permissions();
    all.add(new AllPermission());
    domain = new ProtectionDomain(null, all);
    Class<?> launcher = loadClass(LAUNCHER);
    premain = launcher.getMethod("premain", String.class, Instrumentation.class, ZipFile.class);
    agentmain = launcher.getMethod("agentmain", String.class, Instrumentation.class, ZipFile.class);
  }

  static synchronized void launch(
      boolean attach, @Nullable String options, Instrumentation instrumentation)
      throws IOException, ReflectiveOperationException, URISyntaxException {
    if (instance == null) {
      instance = new AgentLoader(new ZipFile(findJar()));
    }
    Method entry = attach ? instance.agentmain : instance.premain;
    entry.invoke(null, options, instrumentation, instance.jar);
  }

  /**
   * This class may have come from the boot class path, or from an unpacked copy. The JVM has then
   * still appended the agent's jar to the class path.
   */
  private static File findJar() throws IOException, URISyntaxException {
    CodeSource source = AgentLoader.class.getProtectionDomain().getCodeSource();
    File jar = fileAt(source == null ? null : source.getLocation());
    if (jar != null) {
      return jar;
    }
    for (URL copy : Collections.list(getSystemResources(fileOf(LAUNCHER)))) {
      if (copy.openConnection() instanceof JarURLConnection entry) {
        jar = fileAt(entry.getJarFileURL());
        if (jar != null) {
          return jar;
        }
      }
    }
    throw new FileNotFoundException("jlockdep's classes are not in a jar");
  }

  private static @Nullable File fileAt(@Nullable URL location) throws URISyntaxException {
    if (location == null || !location.getProtocol().equals("file")) {
      return null;
    }
    File file = new File(location.toURI());
    return file.isFile() ? file : null;
  }

  private static String fileOf(String className) {
    return className.replace('.', '/') + ".class";
  }

  /** The inherited method has hooks, which would put this loader's lock into the user's graph. */
  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    Class<?> loaded = findLoadedClass(name);
    if (loaded != null) {
      return loaded;
    }
    try {
      return PLATFORM.loadClass(name);
    } catch (ClassNotFoundException notTheJdks) {
      return findClass(name);
    }
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    ZipEntry entry = jar.getEntry(fileOf(name));
    if (entry == null) {
      throw new ClassNotFoundException(name);
    }
    try (InputStream in = jar.getInputStream(entry)) {
      byte[] bytes = in.readNBytes((int) entry.getSize());
      return defineClass(name, bytes, 0, bytes.length, domain);
    } catch (IOException failure) {
      throw new ClassNotFoundException(name, failure);
    }
  }
}
