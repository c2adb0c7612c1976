// expect: none
// deps:
// tags: locks

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.LongSupplier;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/**
 * What a build daemon does: threads compile generated sources with the JDK's compiler, then load
 * the classes, run them and drop their loader.
 */
public class JavacCompile {
  static final int THREADS = 2;
  static final int WARM_UP = Work.scaled(3);
  static final int MEASURED = Work.scaled(8);
  static final int CLASSES = 10;
  static final String SOURCE =
      """
      package gen;

      import java.util.*;
      import java.util.function.*;
      import java.util.stream.*;

      public class Unit%1$d implements LongSupplier {
        sealed interface Shape permits Box, Line {}
        record Box(int width, int height) implements Shape {}
        record Line(int length) implements Shape {}
        enum Size { SMALL, LARGE }

        static int area(Shape shape) {
          return shape instanceof Box box ? box.width() * box.height() : ((Line) shape).length();
        }

        static <T extends Comparable<? super T>> T largest(Collection<? extends T> values) {
          return values.stream().<T>map(value -> value).max(Comparator.naturalOrder()).get();
        }

        @Override
        public long getAsLong() {
          Map<Size, List<Integer>> areas =
              IntStream.range(0, 40)
                  .<Shape>mapToObj(i -> i %% 3 == 0 ? new Line(i + %2$d) : new Box(i, %1$d + 5))
                  .map(Unit%1$d::area)
                  .collect(Collectors.groupingBy(area -> area < 100 ? Size.SMALL : Size.LARGE));
          long sum = %3$s;
          for (var entry : areas.entrySet()) {
            sum += switch (entry.getKey()) {
              case SMALL -> entry.getValue().size();
              case LARGE -> ("area " + largest(entry.getValue())).hashCode();
            };
          }
          return sum;
        }
      }
      """;

  public static void main(String[] args) throws Exception {
    long checksum = inParallel(worker -> work(worker, WARM_UP));

    long began = Work.steadyBegins();
    checksum += inParallel(worker -> work(THREADS + worker, MEASURED));
    long steady = Work.steadyEnds(began);

    Work.done(checksum, steady);
  }

  static long work(int worker, int builds) throws Exception {
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    long sum = 0;
    try (StandardJavaFileManager files = javac.getStandardFileManager(null, null, null)) {
      for (int build = 0; build < builds; build++) {
        Path folder = Files.createTempDirectory("javac");
        var sources = files.getJavaFileObjectsFromPaths(generate(folder, 100 * worker + build));
        List<String> flags = List.of("-g", "-Xlint:all", "-proc:none", "-d", folder.toString());
        DiagnosticCollector<JavaFileObject> problems = new DiagnosticCollector<>();
        if (!javac.getTask(null, files, problems, flags, null, sources).call()) {
          throw new IllegalStateException(problems.getDiagnostics().toString());
        }
        try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
          Class<?> last = loader.loadClass("gen.Unit" + (CLASSES - 1));
          sum += ((LongSupplier) last.getConstructor().newInstance()).getAsLong();
        }
      }
    }
    return sum;
  }

  /** Writes a chain of classes, each of which calls the one before it. */
  static List<Path> generate(Path folder, int seed) throws Exception {
    List<Path> sources = new ArrayList<>();
    for (int i = 0; i < CLASSES; i++) {
      String previous = i == 0 ? "0" : "new Unit" + (i - 1) + "().getAsLong()";
      String source = SOURCE.formatted(i, seed, previous);
      sources.add(Files.writeString(folder.resolve("Unit" + i + ".java"), source));
    }
    return sources;
  }

  interface Task {
    long run(int thread) throws Exception;
  }

  /** Runs the task once on each thread. The results are added up, so their order is free. */
  static long inParallel(Task task) throws Exception {
    List<Callable<Long>> calls = new ArrayList<>();
    for (int i = 0; i < THREADS; i++) {
      int thread = i;
      calls.add(() -> task.run(thread));
    }
    ExecutorService threads = Executors.newFixedThreadPool(THREADS);
    try {
      long sum = 0;
      for (Future<Long> result : threads.invokeAll(calls)) {
        sum += result.get();
      }
      return sum;
    } finally {
      threads.shutdown();
    }
  }
}
