// expect: none
// deps: org.apache.groovy:groovy:5.1.3
// tags: locks

import groovy.lang.Binding;
import groovy.lang.GroovyClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.codehaus.groovy.runtime.InvokerHelper;

/** Threads compile and run dynamic Groovy scripts in one shared loader. */
public class GroovyScripts {
  static final int THREADS = 4;
  static final int WARM_UP = 1;
  static final int MEASURED = 2;

  public static void main(String[] args) throws Exception {
    GroovyClassLoader loader = new GroovyClassLoader();
    long checksum = inParallel(worker -> work(loader, worker, WARM_UP));

    long began = System.nanoTime();
    checksum += inParallel(worker -> work(loader, THREADS + worker, MEASURED));
    long steady = System.nanoTime() - began;

    loader.close();
    System.out.println("checksum " + checksum);
    System.out.println("steady_ms " + steady / 1_000_000);
  }

  static long work(GroovyClassLoader loader, int worker, int scripts) {
    String source =
        """
        class ItemN { String name; int price }
        ItemN.metaClass.doubled = { -> delegate.price * 2 }
        def items = (1..200).collect { new ItemN(name: "item${it % 7}", price: it + N) }
        items.groupBy { it.name }.collect { name, same -> same*.doubled().sum() }.max()
        """;
    long sum = 0;
    for (int i = 0; i < scripts; i++) {
      Class<?> script = loader.parseClass(source.replace("N", String.valueOf(100 * worker + i)));
      sum += (Integer) InvokerHelper.createScript(script, new Binding()).run();
    }
    return sum;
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
