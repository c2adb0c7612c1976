package io.github.jlockdep.agent.internal.live;

import io.github.jlockdep.core.internal.model.Glob;
import io.github.jlockdep.core.internal.model.Severity;
import java.util.Locale;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/**
 * How the user wants a view.
 *
 * @param filter what the name of a lock class must contain; {@code *} matches any text
 * @param threshold for findings; null for the agent's own
 * @param reset whether the contention statistics start again from zero
 */
public record Query(
    boolean json, String filter, @Nullable Severity threshold, Order order, boolean reset) {
  /** What the contention statistics are sorted by. */
  public enum Order {
    CONTENTIONS("contentions"),
    ACQUISITIONS("acquisitions"),
    WAIT("waitTotal"),
    MAXWAIT("waitMax"),
    HOLD("holdTotal"),
    MAXHOLD("holdMax");

    final String column;

    Order(String column) {
      this.column = column;
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** As text, in the usual order. */
  public static Query of(String filter) {
    return new Query(false, filter, null, Order.CONTENTIONS, false);
  }

  public static Query of(Properties request) {
    String threshold = request.getProperty("threshold");
    return new Query(
        Boolean.parseBoolean(request.getProperty("json")),
        request.getProperty("filter", ""),
        threshold == null ? null : Severity.valueOf(threshold),
        Order.valueOf(request.getProperty("order", Order.CONTENTIONS.name())),
        Boolean.parseBoolean(request.getProperty("reset")));
  }

  public Properties toRequest() {
    Properties request = new Properties();
    request.setProperty("json", String.valueOf(json));
    request.setProperty("filter", filter);
    request.setProperty("order", order.name());
    request.setProperty("reset", String.valueOf(reset));
    if (threshold != null) {
      request.setProperty("threshold", threshold.name());
    }
    return request;
  }

  boolean admits(String lockClass) {
    return Glob.matches("*" + filter + "*", lockClass);
  }
}
