// expect: circular-dependency
// mentions: SynchronizedLazyImpl runBlocking
// tags: frontier
// deps: org.jetbrains.kotlinx:kotlinx-coroutines-core-jvm:1.8.1
// jvm: -XX:ActiveProcessorCount=2
// prove: hang
// source: https://github.com/Kotlin/kotlinx.coroutines/pull/4132

import java.util.concurrent.locks.LockSupport;
import kotlin.Lazy;
import kotlin.LazyKt;
import kotlinx.coroutines.BuildersKt;
import kotlinx.coroutines.Dispatchers;

/**
 * A lazy value holds its monitor while runBlocking waits for the default dispatcher. Once every
 * other worker of that dispatcher has asked for the value, none is left to compute it.
 */
public class KotlinLazyRunsBlocking {
  static final Lazy<String> settings = LazyKt.lazy(KotlinLazyRunsBlocking::load);

  static String load() {
    LockSupport.parkNanos(200_000_000); // Time for the other worker to ask too.
    try {
      return BuildersKt.runBlocking(Dispatchers.getDefault(), (scope, next) -> "region=north");
    } catch (InterruptedException cause) {
      throw new IllegalStateException(cause);
    }
  }

  static void request() throws InterruptedException {
    BuildersKt.runBlocking(
        Dispatchers.getDefault(),
        (scope, next) -> {
          Scenario.meet();
          return settings.getValue();
        });
  }

  public static void main(String[] args) throws Exception {
    Scenario.run(args, KotlinLazyRunsBlocking::request, KotlinLazyRunsBlocking::request);
  }
}
