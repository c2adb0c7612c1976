package io.github.jlockdep.agent.internal.session;

import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.net.URI;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads the files of loaded classes, one after another, into one buffer. Fresh memory is what
 * start-up pays most for, and a stream would copy each of the JDK's classes into it twice.
 */
public final class ClassFiles {
  private final Map<Module, ModuleReader> readers = new HashMap<>();
  private byte[] buffer = new byte[1 << 17];

  /**
   * An array that begins with the class file, and is good until the next call; null if the class
   * has no file.
   */
  byte @Nullable [] read(Class<?> type, String internalName) throws IOException {
    String file = internalName.concat(".class");
    ModuleReader reader = readerOf(type.getModule());
    if (reader == null) {
      try (InputStream in = type.getModule().getResourceAsStream(file)) {
        return in == null ? null : in.readAllBytes();
      }
    }
    ByteBuffer mapped = reader.read(file).orElse(null);
    if (mapped == null) {
      return null;
    }
    if (mapped.remaining() > buffer.length) {
      buffer = new byte[mapped.remaining()];
    }
    mapped.get(buffer, 0, mapped.remaining());
    reader.release(mapped);
    return buffer;
  }

  /** Only for the modules of the run-time image, whose readers hold nothing that needs closing. */
  private @Nullable ModuleReader readerOf(Module module) throws IOException {
    ModuleReader known = readers.get(module);
    if (known != null || module.getLayer() != ModuleLayer.boot()) {
      return known;
    }
    ModuleReference reference =
        ModuleLayer.boot().configuration().findModule(module.getName()).orElseThrow().reference();
    URI location = reference.location().orElse(null);
    if (location != null && "jrt".equals(location.getScheme())) {
      known = reference.open();
      readers.put(module, known);
    }
    return known;
  }
}
