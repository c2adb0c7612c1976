/** What the rules accept. Both the hooks and the merge of reports ask it. */
@NullMarked
package io.github.jlockdep.core.internal.suppression;

import org.jspecify.annotations.NullMarked;
