// expect: circular-dependency
// mentions: NestedJarFile MimeTypes
// tags: frontier
// deps: org.springframework.boot:spring-boot-loader:4.1.0
// jdk: 25
// jvm: -Djdk.virtualThreadScheduler.parallelism=2
// prove: hang
// source: https://github.com/spring-projects/spring-boot/issues/51379

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Field;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.springframework.boot.loader.jar.NestedJarFile;

/**
 * A virtual thread leaves its carrier while it holds a nested jar's monitor. An initializer that
 * reads that jar, and a thread that waits for the initializer, keep both carriers for themselves.
 */
public class SpringBootPinnedInitializer {
  static NestedJarFile jar;

  static class MimeTypes {
    static final byte[] TABLE = read("mime.types");

    static void lookUp() {}
  }

  static byte[] read(String name) {
    try (InputStream content = jar.getInputStream(jar.getEntry(name))) {
      return content.readAllBytes();
    } catch (IOException cause) {
      throw new UncheckedIOException(cause);
    }
  }

  /** Holds the lock of the file for a while, as a read from a slow disk does. */
  static void slowRead() throws Exception {
    Object lock = jar;
    for (String name : List.of("resources", "zipContent", "data", "fileAccess", "lock")) {
      Field field = lock.getClass().getDeclaredField(name);
      field.setAccessible(true);
      lock = field.get(lock);
    }
    synchronized (lock) {
      Scenario.meet();
      Thread.sleep(800);
    }
  }

  static void request(long delayMillis, Runnable work) throws InterruptedException {
    Scenario.meet();
    Thread.sleep(delayMillis);
    Thread.startVirtualThread(work).join();
  }

  public static void main(String[] args) throws Exception {
    File file = File.createTempFile("app", ".jar");
    try (ZipOutputStream out = new ZipOutputStream(new FileOutputStream(file))) {
      for (String name : List.of("", "index.html", "mime.types")) {
        out.putNextEntry(new ZipEntry("classes/" + name));
      }
    }
    jar = new NestedJarFile(file, "classes/");
    read("mime.types");

    Scenario.run(
        args,
        SpringBootPinnedInitializer::slowRead,
        () -> request(0, () -> read("index.html")),
        () -> request(200, MimeTypes::lookUp),
        () -> request(400, MimeTypes::lookUp));
  }
}
