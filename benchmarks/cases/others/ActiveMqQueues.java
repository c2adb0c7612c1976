// expect: none
// deps: org.apache.activemq:activemq-broker:6.3.3 org.apache.activemq:activemq-kahadb-store:6.3.3
// tags: locks

import jakarta.jms.Connection;
import jakarta.jms.Destination;
import jakarta.jms.MessageConsumer;
import jakarta.jms.MessageProducer;
import jakarta.jms.Session;
import jakarta.jms.TextMessage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.activemq.ActiveMQConnectionFactory;
import org.apache.activemq.broker.BrokerService;
import org.apache.activemq.store.kahadb.KahaDBPersistenceAdapter;

/** Transacted queues and topics on an embedded, persistent ActiveMQ broker, over loopback. */
public class ActiveMqQueues {
  static final int THREADS = 4;
  static final int WARM_UP = 10;
  static final int MEASURED = 40;

  public static void main(String[] args) throws Exception {
    Path folder = Files.createTempDirectory("activemq");
    KahaDBPersistenceAdapter store = new KahaDBPersistenceAdapter();
    store.setDirectory(folder.resolve("store").toFile());
    store.setJournalMaxFileLength(1 << 20);
    store.setJournalDiskSyncStrategy("never");
    BrokerService broker = new BrokerService();
    broker.setUseJmx(false);
    broker.setDataDirectoryFile(folder.toFile());
    broker.setPersistenceAdapter(store);
    var connector = broker.addConnector("tcp://127.0.0.1:0");
    broker.start();
    int port = connector.getServer().getSocketAddress().getPort();
    ActiveMQConnectionFactory factory = new ActiveMQConnectionFactory("tcp://127.0.0.1:" + port);
    long checksum = inParallel(worker -> work(factory, worker, WARM_UP));

    long began = System.nanoTime();
    checksum += inParallel(worker -> work(factory, THREADS + worker, MEASURED));
    long steady = System.nanoTime() - began;

    broker.stop();
    broker.waitUntilStopped();
    System.out.println("checksum " + checksum);
    System.out.println("steady_ms " + steady / 1_000_000);
  }

  static long work(ActiveMQConnectionFactory factory, int worker, int batches) throws Exception {
    long sum = 0;
    try (Connection connection = factory.createConnection()) {
      connection.start();
      Session session = connection.createSession(true, Session.SESSION_TRANSACTED);
      String name = "orders" + worker;
      Destination orders = worker % 2 == 0 ? session.createQueue(name) : session.createTopic(name);
      MessageConsumer consumer = session.createConsumer(orders);
      MessageProducer producer = session.createProducer(orders);
      for (int batch = 0; batch < batches; batch++) {
        for (int i = 0; i < 20; i++) {
          producer.send(session.createTextMessage("order " + batch + " " + i));
        }
        session.commit();
        for (int i = 0; i < 20; i++) {
          sum += ((TextMessage) consumer.receive()).getText().hashCode();
        }
        session.commit();
      }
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
