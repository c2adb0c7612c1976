package io.github.jlockdep.core.internal.render;

import io.github.jlockdep.core.internal.model.Kind;
import java.util.Locale;

/** What each kind of finding means, and what to do about it. */
record KindHelp(String meaning, String remedy) {
  static KindHelp of(Kind kind) {
    return switch (kind) {
      case CIRCULAR_DEPENDENCY ->
          new KindHelp(
              "Locks are taken, or waited for, in orders that form a cycle. Threads that run these paths at the same time can wait for each other for ever.",
              "Take the locks in one order everywhere, or release the first before taking the second.");
      case RECURSIVE_LOCKING ->
          new KindHelp(
              "A thread wants a lock while it holds the same lock in a mode that blocks it, or another lock of the same class.",
              "Release a read lock before taking the write lock, and take objects of one class in a fixed order, such as by id.");
      case BAD_UNLOCK_BALANCE ->
          new KindHelp(
              "A thread releases a lock that it does not hold.",
              "Take the lock just before the try block whose finally block releases it.");
      case LOCK_HELD_AT_EXIT ->
          new KindHelp(
              "A thread, a task or a test ends with a lock held, so the next thread to want it may wait for ever.",
              "Release the lock in a finally block.");
      case HELD_LOCK_FREED ->
          new KindHelp(
              "A lock is retired or replaced while a thread holds it, so it no longer keeps others out.",
              "Keep the lock in a final field, and retire it only after its last release.");
      case LOCK_ASSERTION ->
          new KindHelp(
              "Code asserts that a lock is held, or that it is not, and the opposite is true.",
              "Make the caller meet the assertion, or correct the assertion.");
      case PINNED_LOCK_RELEASED ->
          new KindHelp(
              "A lock is released while a caller has pinned it and relies on holding it throughout.",
              "Do not release or wait on the lock until the pin is closed.");
      case NEST_LOCK_NOT_TAKEN ->
          new KindHelp(
              "A lock is declared to nest under another lock, which the thread does not hold.",
              "Take the outer lock first.");
      case OUT_OF_ORDER ->
          new KindHelp(
              "Locks with a declared order are taken against it, or with a lock of another class between them.",
              "Sort the locks by their keys and take them one after the other.");
      case INCONSISTENT_LOCK_STATE ->
          new KindHelp(
              "A lock is taken inside a context, such as a shutdown hook, and also held by code that may wait for that context.",
              "Release the lock before waiting for the context, or do not take it there.");
      case UNSAFE_LOCK_ORDER ->
          new KindHelp(
              "A lock that a context takes leads to a lock whose holder may wait for that context.",
              "Break the chain between the two locks, or release the second before waiting.");
      case INVALID_WAIT_CONTEXT ->
          new KindHelp(
              "Code may block under a lock, or on a thread, that is declared not to block.",
              "Move the blocking call outside the lock, or to another thread.");
      case SUSPICIOUS_ACCESS ->
          new KindHelp(
              "A member is used without the lock that guards it.",
              "Hold the guarding lock for the access, or correct the annotation.");
      case HANG ->
          new KindHelp(
              "Threads really stood still, each waiting for something that another of them had.",
              "Release the lock before the wait, or take the locks in one order everywhere.");
    };
  }

  static String capitalized(String sentence) {
    return sentence.substring(0, 1).toUpperCase(Locale.ROOT) + sentence.substring(1);
  }
}
