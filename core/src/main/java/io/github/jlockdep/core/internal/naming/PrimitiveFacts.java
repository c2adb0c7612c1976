package io.github.jlockdep.core.internal.naming;

import org.jspecify.annotations.Nullable;

/**
 * What the agent's table of primitives says of a class of the JDK, and so of its subclasses.
 *
 * @param lock whether instances are good for nothing but locking
 * @param sort null unless an instance is a node of its own
 * @param awaitedAs the words before the name of an instance, such as "the opening of latch "
 * @param onlyIfNew whether one that a method returns may have a better node, as a task's future has
 * @param delegate the field that keeps the object which is awaited in this one's place
 */
public record PrimitiveFacts(
    boolean lock,
    WaitNode.@Nullable Sort sort,
    String awaitedAs,
    boolean onlyIfNew,
    @Nullable String delegate) {
  public static final PrimitiveFacts NONE = new PrimitiveFacts(false, null, "", false, null);
}
