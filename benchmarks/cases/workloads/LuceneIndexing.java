// expect: none
// deps: org.apache.lucene:lucene-core:9.12.3
// tags: locks

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field.Store;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.SearcherManager;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;

/**
 * Threads that add, replace and delete documents in one Lucene index and search it in near real
 * time, while segments flush and merge in the background. Commits fall outside the measured part.
 */
public class LuceneIndexing {
  static final int THREADS = 3;
  static final int WARM_UP = Work.scaled(4_000);
  static final int MEASURED = Work.scaled(10_000);
  static final Sort BY_RANK = new Sort(new SortField("rank", SortField.Type.LONG, true));

  public static void main(String[] args) throws Exception {
    IndexWriterConfig config = new IndexWriterConfig(new StandardAnalyzer());
    config.setMaxBufferedDocs(300);
    // The default lets a refresh wait for merges against the clock.
    config.setMaxFullFlushMergeWaitMillis(0);
    try (Directory directory = FSDirectory.open(Files.createTempDirectory("lucene"))) {
      long checksum;
      long steady;
      try (IndexWriter writer = new IndexWriter(directory, config);
          SearcherManager searchers = new SearcherManager(writer, null)) {
        checksum = inParallel(author -> work(writer, searchers, author, 0, WARM_UP));
        writer.commit();

        long began = Work.steadyBegins();
        int end = WARM_UP + MEASURED;
        checksum += inParallel(author -> work(writer, searchers, author, WARM_UP, end));
        steady = Work.steadyEnds(began);

        writer.forceMerge(1);
      }
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        checksum += reader.numDocs() + reader.getSumTotalTermFreq("body");
      }
      Work.done(checksum, steady);
    }
  }

  static long work(IndexWriter writer, SearcherManager searchers, int author, int from, int to)
      throws IOException {
    Random random = new Random(31L * from + author);
    long sum = 0;
    for (int seq = from; seq < to; seq++) {
      writer.addDocument(document(author, seq, random));
      int old = random.nextInt(seq + 1);
      if (seq % 10 == 0) {
        writer.updateDocument(id(author, old), document(author, old, random));
      } else if (seq % 25 == 1) {
        writer.deleteDocuments(id(author, old));
      } else if (seq % 500 == 2) {
        writer.updateNumericDocValue(id(author, old), "rank", -old);
      }
      if (seq % 1_000 == 999) {
        searchers.maybeRefreshBlocking();
        sum += search(searchers, author, random);
      }
    }
    return sum;
  }

  /** Looks only at the author's own documents and ignores scores, so that results repeat. */
  static long search(SearcherManager searchers, int author, Random random) throws IOException {
    IndexSearcher searcher = searchers.acquire();
    try {
      long sum = 0;
      for (int i = 0; i < 40; i++) {
        Query query =
            new BooleanQuery.Builder()
                .add(new TermQuery(new Term("author", "a" + author)), Occur.FILTER)
                .add(IntPoint.newRangeQuery("price", 0, 250 * (1 + i % 4)), Occur.FILTER)
                .add(new TermQuery(new Term("body", word(random))), Occur.MUST)
                .build();
        sum += searcher.count(query);
        for (ScoreDoc hit : searcher.search(query, 3, BY_RANK).scoreDocs) {
          sum += searcher.storedFields().document(hit.doc).get("id").hashCode();
        }
      }
      return sum;
    } finally {
      searchers.release(searcher);
    }
  }

  static Document document(int author, int seq, Random random) {
    StringBuilder body = new StringBuilder();
    for (int words = random.nextInt(20, 60); words > 0; words--) {
      body.append(word(random)).append(' ');
    }
    Document document = new Document();
    document.add(new StringField("id", id(author, seq).text(), Store.YES));
    document.add(new StringField("author", "a" + author, Store.NO));
    document.add(new TextField("body", body.toString(), Store.YES));
    document.add(new IntPoint("price", random.nextInt(1_000)));
    document.add(new NumericDocValuesField("rank", seq));
    return document;
  }

  static Term id(int author, int seq) {
    return new Term("id", author + "-" + seq);
  }

  static String word(Random random) {
    return "w" + random.nextInt(1 + random.nextInt(2_000));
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
