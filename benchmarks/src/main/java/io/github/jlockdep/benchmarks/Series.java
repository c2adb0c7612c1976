package io.github.jlockdep.benchmarks;

import com.google.common.math.Quantiles;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** One figure for each round. */
record Series(List<Double> values) {
  static <T> Series of(List<T> rounds, ToDoubleFunction<T> figure) {
    return new Series(rounds.stream().map(figure::applyAsDouble).toList());
  }

  /** The mean of all the series within each round. */
  static Series geometricMean(List<Series> all) {
    return new Series(
        IntStream.range(0, all.get(0).values.size())
            .mapToObj(
                round ->
                    Math.exp(
                        all.stream()
                            .mapToDouble(it -> Math.log(it.values.get(round)))
                            .average()
                            .orElseThrow()))
            .toList());
  }

  /** The ratio within each round, so that a drift in the machine's speed cancels out. */
  Series over(Series base) {
    return new Series(
        IntStream.range(0, values.size())
            .mapToObj(i -> values.get(i) / base.values.get(i))
            .toList());
  }

  double median() {
    return Quantiles.median().compute(values);
  }

  String median(String format) {
    return String.format(Locale.ROOT, format, median());
  }

  String spread(String format, String unit) {
    String pattern =
        format + unit + (values.size() > 1 ? " (" + format + " to " + format + ")" : "");
    return String.format(
        Locale.ROOT, pattern, median(), Collections.min(values), Collections.max(values));
  }

  String asRatio() {
    return spread("%.2f", "x");
  }
}
