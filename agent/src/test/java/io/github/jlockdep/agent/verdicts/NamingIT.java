package io.github.jlockdep.agent.verdicts;

import static io.github.jlockdep.agent.verdicts.Batch.CYCLE_ERROR;
import static io.github.jlockdep.agent.verdicts.Batch.QUIET;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Which locks make one class, what it is called, and when a lock is not yet shared. */
class NamingIT {
  private static final String OTHER = "static final Object OTHER = new Object();\n";
  private static final String ON_X = "synchronized (x) { %s }";
  private static final String SESSION =
      "static class Session implements Cloneable {\n"
          + "synchronized void use(Work work) throws Exception { work.run(); }\n"
          + "Session copy() throws Exception { return (Session) clone(); } }\n";

  private final Batch batch = new Batch();

  @TestFactory
  Stream<DynamicNode> verdicts(@TempDir Path folder) throws Exception {
    addNames();
    addClassesThatStayApart();
    addConstructors();
    return batch.run(folder);
  }

  private void addNames() {
    named("static field", "Case#.LOCK", "static final Object LOCK = new Object();", "LOCK", ON_X);
    named(
        "instance field",
        "Case#$Account.lock",
        "static class Account { final Object lock = new Object(); int balance; String owner; }",
        "List.of(new Account()).get(0).lock",
        ON_X);
    named(
        "field fed by a factory",
        "Case#.MADE",
        "static Object make() { return new Object(); }\nstatic final Object MADE = make();",
        "MADE",
        ON_X);
    named(
        "synchronized map",
        "Case#.MAP",
        "static final Map<String, String> MAP = Collections.synchronizedMap(new HashMap<>());",
        "MAP",
        ON_X);
    named(
        "wrapper",
        "Case#.GUARD",
        "static class Wrapper { private final ReentrantLock lock = new ReentrantLock();\nvoid enter() { lock.lock(); }\nvoid leave() { lock.unlock(); } }\nstatic final Wrapper GUARD = new Wrapper();",
        "GUARD",
        "x.enter(); %s x.leave();");
    named(
        "bin",
        "Case#.CACHE[bin]",
        "static final ConcurrentHashMap<String, Integer> CACHE = new ConcurrentHashMap<>(Map.of(\"key\", 0));",
        "CACHE",
        "x.compute(\"key\", (key, old) -> { %s return 1; });");
    named(
        "class object", "Case#$Registry.class", "static class Registry {}", "Registry.class", ON_X);
    named("enum constant", "Case#$Color.RED", "enum Color { RED }", "Color.RED", ON_X);
    named(
        "type and site",
        "Case#$Session@Case#.open:#",
        SESSION + "static Session open() { return new Session(); }",
        "open()",
        "x.use(() -> { %s });");
    named(
        "plain object and site",
        "java.lang.Object@Case#.open:#",
        "static Object open() { return new Object(); }",
        "open()",
        ON_X);
    named(
        "unseen allocation",
        "Case#$Session",
        SESSION,
        "new Session().copy()",
        "x.use(() -> { %s });");
    named(
        "unseen, but locked through a field",
        "Case#.KEY",
        "static String KEY = \"key\";",
        "0",
        "synchronized (KEY) { %s }");
    named(
        "read view",
        "Case#.BOTH",
        "static final ReadWriteLock BOTH = new ReentrantReadWriteLock();",
        "BOTH",
        "x.writeLock().lock(); x.readLock().lock(); x.writeLock().unlock(); %s x.readLock().unlock();");
  }

  /** Inverts the lock with another, and expects its name, in which # stands for a number. */
  private void named(String row, String name, String members, String lock, String hold) {
    String pattern = "\\Q" + name.replace("#", "\\E\\d+\\Q") + "\\E";
    batch.add(
        row,
        loud -> {
          assertThat(loud).extracting(Batch::verdictOf).containsExactly(CYCLE_ERROR);
          assertThat(loud.get(0).getAsJsonArray("locks"))
              .extracting(it -> it.getAsJsonObject().get("name").getAsString())
              .filteredOn(it -> !it.endsWith(".OTHER"))
              .singleElement()
              .asString()
              .matches(pattern);
        },
        OTHER + members,
        "var x = "
            + lock
            + ";\n"
            + hold.formatted("synchronized (OTHER) {}")
            + "\nsynchronized (OTHER) {"
            + hold.formatted("")
            + "}");
  }

  private void addClassesThatStayApart() {
    for (String factory :
        List.of("new Object()", "Collections.synchronizedMap(new HashMap<>())", "new Session()")) {
      String members =
          OTHER
              + SESSION
              + "static Object make() { return "
              + factory
              + "; }\n"
              + "static class Shop { final Object first = make(); final Object second = make(); }";
      String before = "synchronized (new Shop().first) { synchronized (OTHER) {} }";
      String after = "Shop shop = new Shop(); synchronized (OTHER) { synchronized (shop.%s) {} }";
      batch.add(
          "two fields of one factory: " + factory,
          QUIET,
          members,
          before,
          after.formatted("second"));
      batch.add(
          "one field of two objects: " + factory,
          Batch.CYCLE_WARNING,
          members,
          before,
          after.formatted("first"));
    }
    String bins =
        OTHER
            + "static final ConcurrentHashMap<Integer, Integer> MAP = new ConcurrentHashMap<>(Map.of(1, 1, 2, 2));";
    batch.add(
        "two bins of one map",
        Batch.CYCLE_WARNING,
        bins,
        "MAP.compute(1, (key, old) -> { synchronized (OTHER) { return 1; } });",
        "synchronized (OTHER) { MAP.compute(2, (key, old) -> 2); }");
  }

  private void addConstructors() {
    Map<String, String> locks =
        new TreeMap<>(
            Map.of(
                "its monitor", "synchronized (this) { synchronized (OTHER) {} }",
                "a synchronized method", "register();",
                "a monitor field", "synchronized (mutex) { synchronized (OTHER) {} }",
                "a lock field", "lock.lock(); synchronized (OTHER) {} lock.unlock();"));
    locks.forEach(
        (what, locking) -> {
          constructor("unshared, " + what, QUIET, locking);
          constructor("passed on first, " + what, CYCLE_ERROR, "ALL.add(this);\n" + locking);
          constructor("stored first, " + what, CYCLE_ERROR, "last = this;\n" + locking);
          constructor("stored afterwards, " + what, QUIET, locking + "\nlast = this;");
        });
  }

  private void constructor(String name, String verdict, String body) {
    batch.add(
        "constructor: " + name,
        verdict,
        OTHER
            + """
            static volatile Service last;
            static final Queue<Service> ALL = new ConcurrentLinkedQueue<>();
            static class Service {
              final Object mutex = new Object();
              final ReentrantLock lock = new ReentrantLock();
              Service() { %s }
              synchronized void register() { synchronized (OTHER) {} }
              void serve() { synchronized (this) {} synchronized (mutex) {} lock.lock(); lock.unlock(); }
            }
            """
                .formatted(body),
        "Service service = new Service(); synchronized (OTHER) { service.serve(); }");
  }
}
