package androidx.annotation;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Stands in for AndroidX's annotation, which Maven Central does not have. */
@Retention(RetentionPolicy.CLASS)
public @interface GuardedBy {
  String value();
}
