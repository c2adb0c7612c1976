package io.github.jlockdep.benchmarks;

/** A measurement that could not be made, or would not mean what its table says. */
final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1;

  Failure(String message) {
    super(message);
  }
}
