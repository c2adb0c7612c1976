package io.github.jlockdep.agent.api;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks a scenario, and lists its errors and warnings as {@code "kind severity"} or "kind". */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
@interface Gives {
  /** A kind alone stands for an error. */
  String[] value() default {};

  /** Texts that the findings must hold between them. */
  String[] saying() default {};

  /** Whether there must not even be a note. */
  boolean noNote() default false;
}
