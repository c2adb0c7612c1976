// expect: none
// deps: org.eclipse.jetty:jetty-server:12.1.15 org.eclipse.jetty:jetty-client:12.1.15
// tags: locks

import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.eclipse.jetty.client.HttpClient;
import org.eclipse.jetty.client.StringRequestContent;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.Callback;

/** Jetty's client posts to Jetty's server on the loopback interface. */
public class JettyRequests {
  static final int THREADS = 4;
  static final int WARM_UP = 150;
  static final int MEASURED = 600;

  public static void main(String[] args) throws Exception {
    Server server = new Server(new InetSocketAddress("127.0.0.1", 0));
    server.setHandler(
        new Handler.Abstract() {
          @Override
          public boolean handle(Request request, Response response, Callback done)
              throws Exception {
            Content.Sink.write(response, true, Content.Source.asString(request).repeat(3), done);
            return true;
          }
        });
    server.start();
    int port = ((ServerConnector) server.getConnectors()[0]).getLocalPort();
    HttpClient client = new HttpClient();
    client.start();
    long checksum = inParallel(worker -> work(client, port, worker, WARM_UP));

    long began = System.nanoTime();
    checksum += inParallel(worker -> work(client, port, THREADS + worker, MEASURED));
    long steady = System.nanoTime() - began;

    client.stop();
    server.stop();
    System.out.println("checksum " + checksum);
    System.out.println("steady_ms " + steady / 1_000_000);
  }

  static long work(HttpClient client, int port, int worker, int requests) throws Exception {
    long sum = 0;
    for (int i = 0; i < requests; i++) {
      String connection = i % 25 == 0 ? "close" : "keep-alive";
      sum +=
          client
              .POST("http://127.0.0.1:" + port + "/echo")
              .headers(headers -> headers.put("Connection", connection))
              .body(new StringRequestContent((worker + " " + i).repeat(1 + i % 200)))
              .send()
              .getContentAsString()
              .hashCode();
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
