/**
 * Lock events in, findings out. All of this runs inside the hooks: it takes no monitor, calls no
 * code of the application and links no lambda.
 */
@NullMarked
package io.github.jlockdep.core.internal.validator;

import org.jspecify.annotations.NullMarked;
