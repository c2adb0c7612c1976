// expect: none
// deps: org.apache.tomcat.embed:tomcat-embed-core:11.0.29
// tags: locks

import jakarta.servlet.AsyncContext;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.CookieManager;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.catalina.Context;
import org.apache.catalina.servlets.DefaultServlet;
import org.apache.catalina.startup.Tomcat;
import org.apache.catalina.valves.AccessLogValve;

/**
 * Embedded Tomcat under the JDK's HTTP client: sessions, uploads, asynchronous replies, static
 * files, error pages and an access log, with a reload of the application after the warm-up.
 */
public class TomcatRequests {
  static final int THREADS = 3;
  static final int WARM_UP = Work.scaled(600);
  static final int MEASURED = Work.scaled(1_800);

  public static void main(String[] args) throws Exception {
    // In a long run the client of JDK 25 now and then drops a connection that it has just reused.
    System.setProperty("jdk.httpclient.enableAllMethodRetry", "true");
    Path base = Files.createTempDirectory("tomcat");
    Tomcat tomcat = new Tomcat();
    tomcat.setBaseDir(base.toString());
    tomcat.setPort(0);
    tomcat.getConnector().setProperty("address", "127.0.0.1");
    tomcat.getConnector().setProperty("minSpareThreads", "2");
    tomcat.getConnector().setProperty("maxThreads", "4");
    Context shop = deploy(tomcat, Files.createDirectory(base.resolve("site")));
    tomcat.start();
    try {
      URI site = URI.create("http://127.0.0.1:" + tomcat.getConnector().getLocalPort());
      long checksum = inParallel(user -> browse(site, user, WARM_UP));
      shop.reload();
      addServlets(shop); // A reload drops servlets that were added in code.

      long began = Work.steadyBegins();
      checksum += inParallel(user -> browse(site, user, MEASURED));
      long steady = Work.steadyEnds(began);

      shop.backgroundProcess();
      Work.done(checksum, steady);
    } finally {
      tomcat.stop();
      tomcat.destroy();
    }
  }

  static Context deploy(Tomcat tomcat, Path root) throws IOException {
    Files.writeString(root.resolve("page.txt"), "A line of the page.\n".repeat(100));
    Context context = tomcat.addContext("", root.toString());
    addServlets(context);
    AccessLogValve log = new AccessLogValve();
    log.setPattern("combined");
    context.getPipeline().addValve(log);
    return context;
  }

  static void addServlets(Context context) {
    Tomcat.addServlet(context, "files", new DefaultServlet()).addMapping("/");
    var servlet = Tomcat.addServlet(context, "shop", new Shop());
    servlet.setAsyncSupported(true);
    servlet.addMapping("/shop/*");
  }

  public static class Shop extends HttpServlet {
    @Override
    protected void service(HttpServletRequest request, HttpServletResponse response)
        throws IOException {
      switch (request.getPathInfo()) {
        case "/cart" -> {
          HttpSession session = request.getSession();
          long total = session.getAttribute("total") instanceof Long sofar ? sofar : 0;
          total += Long.parseLong(request.getParameter("price"));
          session.setAttribute("total", total);
          response.getWriter().print(total);
        }
        case "/checkout" -> {
          Object total = request.getSession().getAttribute("total");
          request.getSession().invalidate();
          response.getWriter().print(total);
        }
        case "/review" -> response.getOutputStream().write(request.getInputStream().readAllBytes());
        default -> {
          String item = request.getParameter("item");
          AsyncContext later = request.startAsync();
          later.start(() -> quote(later, item));
        }
      }
    }

    private static void quote(AsyncContext later, String item) {
      try {
        later.getResponse().getWriter().print("quote for " + item);
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      } finally {
        later.complete();
      }
    }
  }

  static long browse(URI site, int user, int requests) throws Exception {
    HttpClient client =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .cookieHandler(new CookieManager())
            .build();
    long sum = 0;
    for (int i = 0; i < requests; i++) {
      String path =
          switch (i % 5) {
            case 0 -> "/shop/cart?price=" + (user + i);
            case 1 -> "/shop/quote?item=" + i;
            case 2 -> "/page.txt";
            case 3 -> "/shop/review";
            default -> i % 50 == 49 ? "/shop/checkout" : i % 50 == 4 ? "/missing" : "/page.txt";
          };
      HttpRequest.Builder request = HttpRequest.newBuilder(site.resolve(path));
      if (path.equals("/shop/review")) {
        request.POST(BodyPublishers.ofString(("review " + i).repeat(50)));
      }
      HttpResponse<String> response = client.send(request.build(), BodyHandlers.ofString());
      if (response.statusCode() != (path.equals("/missing") ? 404 : 200)) {
        throw new IOException(response.toString());
      }
      sum += response.statusCode() == 200 ? response.body().hashCode() : 1;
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
