/**
 * The one entrance for the hooks: lock events in, findings out. It wires together the layers in its
 * subpackages, each of which knows only those before it: held, findings, order, waits, contexts,
 * declared. All of this runs inside the hooks: it takes no monitor, calls no code of the
 * application and links no lambda.
 */
@NullMarked
package io.github.jlockdep.core.internal.validator;

import org.jspecify.annotations.NullMarked;
