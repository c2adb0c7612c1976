package io.github.jlockdep.agent.internal.primitives;

import java.util.List;

/** A call of one hook. A hook that returns an int replaces the method's first parameter. */
public record HookCall(Hook hook, List<Argument> arguments) {}
