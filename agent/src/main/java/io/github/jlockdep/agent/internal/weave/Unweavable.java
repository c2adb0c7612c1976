package io.github.jlockdep.agent.internal.weave;

import io.github.jlockdep.agent.internal.weave.scan.MethodPlan;

/** One method cannot take its hooks. */
final class Unweavable extends RuntimeException {
  private static final long serialVersionUID = 1;

  final transient MethodPlan method;

  Unweavable(MethodPlan method, String why) {
    super(why, null, false, false);
    this.method = method;
  }
}
