// expect: none
// deps: org.springframework.boot:spring-boot-starter-web:3.5.16
// tags: locks

import jakarta.servlet.http.HttpSession;
import java.io.IOException;
import java.net.CookieManager;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.LongAdder;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.cache.annotation.CacheEvict;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Lazy;
import org.springframework.context.event.EventListener;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.annotation.SessionScope;

/**
 * A Spring Boot web application from start to graceful shutdown: JSON in and out, cached, lazy and
 * session beans, events, asynchronous replies and exception handlers.
 */
@SpringBootConfiguration
@EnableAutoConfiguration
@EnableCaching
@Import({SpringBootWeb.Shop.class, SpringBootWeb.Catalog.class, SpringBootWeb.Cart.class})
public class SpringBootWeb {
  static final int THREADS = 3;
  static final int WARM_UP = Work.scaled(300);
  static final int MEASURED = Work.scaled(900);

  final LongAdder unitsSold = new LongAdder();

  public record Item(int id, String name, int price) {}

  public record Order(int item, int units) {}

  public static void main(String[] args) throws Exception {
    String[] settings = {
      "--server.address=127.0.0.1",
      "--server.port=0",
      "--server.tomcat.threads.min-spare=2",
      "--server.tomcat.threads.max=4",
      "--spring.task.execution.pool.core-size=2",
      "--spring.main.banner-mode=off"
    };
    try (var app = SpringApplication.run(SpringBootWeb.class, settings)) {
      String port = app.getEnvironment().getProperty("local.server.port");
      URI site = URI.create("http://127.0.0.1:" + port);
      long checksum = inParallel(user -> browse(site, user, WARM_UP));

      long began = Work.steadyBegins();
      checksum += inParallel(user -> browse(site, user, MEASURED));
      long steady = Work.steadyEnds(began);

      checksum += app.getBean(SpringBootWeb.class).unitsSold.sum();
      Work.done(checksum, steady);
    }
  }

  @EventListener
  public void sold(Order order) {
    unitsSold.add(order.units());
  }

  @Lazy
  public static class Catalog {
    @Cacheable(cacheNames = "items", sync = true)
    public Item find(int id) {
      if (id < 0) {
        throw new NoSuchElementException("no item " + id);
      }
      return new Item(id, "item-" + id, 1 + id * 37 % 100);
    }

    @CacheEvict(cacheNames = "items", allEntries = true)
    public void restock() {}
  }

  @SessionScope
  public static class Cart {
    private long total;

    public long add(long amount) {
      return total += amount;
    }
  }

  @RestController
  public static class Shop {
    private final Catalog catalog;
    private final Cart cart;
    private final ApplicationEventPublisher events;

    public Shop(@Lazy Catalog catalog, Cart cart, ApplicationEventPublisher events) {
      this.catalog = catalog;
      this.cart = cart;
      this.events = events;
    }

    @GetMapping("/items/{id}")
    public Item item(@PathVariable("id") int id) {
      return catalog.find(id);
    }

    @GetMapping("/quotes/{id}")
    public Callable<Integer> quote(@PathVariable("id") int id) {
      return () -> catalog.find(id).price();
    }

    @PostMapping("/orders")
    public long order(@RequestBody Order order) {
      events.publishEvent(order);
      return cart.add(order.units() * catalog.find(order.item()).price());
    }

    @GetMapping("/checkout")
    public long checkout(HttpSession session) {
      long total = cart.add(0);
      session.invalidate();
      catalog.restock();
      return total;
    }

    @ExceptionHandler
    @ResponseStatus(HttpStatus.NOT_FOUND)
    public String missing(NoSuchElementException failure) {
      return failure.getMessage();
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
      int item = (user + i) % 61;
      String path =
          switch (i % 4) {
            case 0 -> "/orders";
            case 1 -> "/quotes/" + item;
            case 2 -> "/items/" + (i % 40 == 2 ? -1 : item);
            default -> i % 100 == 99 ? "/checkout" : "/items/" + item;
          };
      HttpRequest.Builder request = HttpRequest.newBuilder(site.resolve(path));
      if (path.equals("/orders")) {
        String order = "{\"item\": " + item + ", \"units\": " + (1 + i % 3) + "}";
        request.header("Content-Type", "application/json").POST(BodyPublishers.ofString(order));
      }
      HttpResponse<String> response = client.send(request.build(), BodyHandlers.ofString());
      if (response.statusCode() != (path.equals("/items/-1") ? 404 : 200)) {
        throw new IOException(response.toString());
      }
      sum += response.body().hashCode();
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
