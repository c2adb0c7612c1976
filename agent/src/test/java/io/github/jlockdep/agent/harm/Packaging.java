package io.github.jlockdep.agent.harm;

import io.github.jlockdep.agent.harness.Fork;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Packs test programs the ways in which applications are shipped. */
final class Packaging {
  private Packaging() {}

  static String fileOf(Class<?> type) {
    return type.getName().replace('.', '/') + ".class";
  }

  static byte[] bytesOf(Class<?> type) throws IOException {
    return Files.readAllBytes(Fork.homeOf(type).resolve(fileOf(type)));
  }

  /** A jar of Spring Boot's layout, in which only its own loader finds classes and libraries. */
  static Path bootJar(Path folder, Class<?> main, Path... libraries) throws IOException {
    Manifest manifest = new Manifest();
    Attributes attributes = manifest.getMainAttributes();
    attributes.putValue("Manifest-Version", "1.0");
    attributes.putValue("Main-Class", "org.springframework.boot.loader.launch.JarLauncher");
    attributes.putValue("Start-Class", main.getName());
    Path jar = folder.resolve("boot.jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest);
        ZipFile loader = new ZipFile(Jars.of("neighbours", "spring-boot-loader").toFile())) {
      for (ZipEntry entry : Collections.list(loader.entries())) {
        if (entry.getName().startsWith("org/") || entry.getName().contains("services/")) {
          store(out, entry.getName(), loader.getInputStream(entry).readAllBytes());
        }
      }
      store(out, "BOOT-INF/classes/", new byte[0]);
      for (Class<?> type : main.getNestMembers()) {
        store(out, "BOOT-INF/classes/" + fileOf(type), bytesOf(type));
      }
      ByteArrayOutputStream nested = new ByteArrayOutputStream();
      try (JarOutputStream inner = new JarOutputStream(nested)) {
        store(inner, fileOf(Inversion.class), bytesOf(Inversion.class));
      }
      store(out, "BOOT-INF/lib/inversion.jar", nested.toByteArray());
      for (Path library : libraries) {
        store(out, "BOOT-INF/lib/" + library.getFileName(), Files.readAllBytes(library));
      }
    }
    return jar;
  }

  /** Spring Boot reads a nested jar in place, so it must not be compressed. */
  private static void store(JarOutputStream out, String name, byte[] bytes) throws IOException {
    CRC32 checksum = new CRC32();
    checksum.update(bytes);
    ZipEntry entry = new ZipEntry(name);
    entry.setMethod(ZipEntry.STORED);
    entry.setSize(bytes.length);
    entry.setCrc(checksum.getValue());
    out.putNextEntry(entry);
    out.write(bytes);
  }
}
