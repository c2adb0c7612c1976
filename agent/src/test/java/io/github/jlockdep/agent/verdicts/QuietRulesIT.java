package io.github.jlockdep.agent.verdicts;

import static io.github.jlockdep.agent.verdicts.Batch.CYCLE_ERROR;
import static io.github.jlockdep.agent.verdicts.Batch.CYCLE_WARNING;
import static io.github.jlockdep.agent.verdicts.Batch.QUIET;
import static io.github.jlockdep.agent.verdicts.Batch.RECURSION_ERROR;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** The rules that keep real libraries quiet, each with a twin that the rule must not excuse. */
class QuietRulesIT {
  private final Batch batch = new Batch();

  @TestFactory
  Stream<DynamicNode> verdicts(@TempDir Path folder) throws Exception {
    addNewborns();
    addParentsAndChildren();
    addSharedCode();
    addClassLoaders();
    return batch.run(folder);
  }

  private void addNewborns() {
    String pool =
        """
        static final Object POOL = new Object();
        static final List<Entry> ALL = new ArrayList<>();
        static class Entry { final Lock lock = new ReentrantLock(); int uses; }
        static Entry take(Entry entry) { entry.lock.lock(); ALL.add(entry); entry.lock.unlock(); return entry; }
        static void fresh() { synchronized (POOL) { take(new Entry()); } }
        static void giveBack(Entry entry) { entry.lock.lock(); synchronized (POOL) {} entry.lock.unlock(); }
        """;
    String back = "giveBack(ALL.get(0));";
    batch.add("locked where it is made", QUIET, pool, "fresh();", back);
    batch.add(
        "the same past the site's budget",
        QUIET,
        pool,
        "for (int i = 0; i < 5_000; i++) { fresh(); giveBack(ALL.get(i)); }");
    batch.add(
        "made before the section",
        CYCLE_ERROR,
        pool,
        "Entry e = new Entry(); synchronized (POOL) { take(e); }",
        back);
    batch.add(
        "locked there again",
        CYCLE_ERROR,
        pool,
        "synchronized (POOL) { take(take(new Entry())); }",
        back);
    batch.add(
        "a thread is started first",
        CYCLE_ERROR,
        pool,
        "synchronized (POOL) { Entry e = new Entry(); new Thread().start(); take(e); }",
        back);
    batch.add(
        "a lock for each key, made on demand",
        RECURSION_ERROR,
        """
        static final Map<String, Lock> LOCKS = new ConcurrentHashMap<>();
        static Lock of(String key) { LOCKS.putIfAbsent(key, new ReentrantLock()); return LOCKS.get(key); }
        static void both(String a, String b) { of(a).lock(); of(b).lock(); of(b).unlock(); of(a).unlock(); }
        """,
        "both(\"a\", \"b\");",
        "both(\"b\", \"a\");");
  }

  private void addParentsAndChildren() {
    String tree =
        """
        static final Object INDEX = new Object();
        static class Node { synchronized void visit(Work work) throws Exception { work.run(); } }
        static final List<Node> NODES = Arrays.asList(new Node[2]);
        static { NODES.replaceAll(none -> new Node()); }
        static void node(int at, Work work) throws Exception { NODES.get(at).visit(work); }
        static void index(Work work) throws Exception { synchronized (INDEX) { work.run(); } }
        """;
    String down = "node(0, () -> index(() -> node(1, () -> {})));";
    batch.add("a lock between parent and child", QUIET, tree, down, down);
    batch.add(
        "the child takes that lock too",
        CYCLE_ERROR,
        tree,
        down,
        "node(1, () -> index(() -> {}));");
    batch.add(
        "no sign of levels",
        CYCLE_WARNING,
        tree,
        "node(0, () -> index(() -> {}));",
        "index(() -> node(1, () -> {}));");
  }

  private void addSharedCode() {
    String queues =
        """
        static final Object LOCK = new Object();
        static class Shop {
          final List<String> above = new CopyOnWriteArrayList<>(List.of("a"));
          final List<String> below = new CopyOnWriteArrayList<>();
        }
        static final Shop SHOP = new Shop();
        """;
    batch.add(
        "the JDK's classes as the application's monitors",
        CYCLE_ERROR,
        "",
        "synchronized (Short.class) { synchronized (Byte.class) {} }",
        "synchronized (Byte.class) { synchronized (Short.class) {} }");
    String under = "SHOP.above.removeIf(item -> { synchronized (LOCK) { return false; } });";
    batch.add(
        "the JDK's lock in two fields",
        QUIET,
        queues,
        under,
        "synchronized (LOCK) { SHOP.below.add(\"b\"); }");
    batch.add(
        "the JDK's lock in one field",
        CYCLE_ERROR,
        queues,
        under,
        "synchronized (LOCK) { SHOP.above.add(\"b\"); }");
  }

  private void addClassLoaders() {
    String loaders =
        """
        static final Object LOG = new Object();
        static class Loader extends ClassLoader {
          static { registerAsParallelCapable(); }
          void load(String name, Work work) throws Exception { synchronized (getClassLoadingLock(name)) { work.run(); } }
        }
        static final Loader LOADER = new Loader();
        static void log(Work work) throws Exception { synchronized (LOG) { work.run(); } }
        """;
    String loadLogs = "LOADER.load(\"a\", () -> log(() -> {}));";
    batch.add(
        "loading logs, and logging loads",
        QUIET,
        loaders,
        loadLogs,
        "log(() -> LOADER.load(\"b\", () -> {}));");
    batch.add(
        "logging loads the same class",
        CYCLE_ERROR,
        loaders,
        loadLogs,
        "log(() -> LOADER.load(\"a\", () -> {}));");
  }
}
