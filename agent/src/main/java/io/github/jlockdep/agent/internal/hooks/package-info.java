/** What stands behind the hooks. It lives in the boot loader, and stays there after a detach. */
@NullMarked
package io.github.jlockdep.agent.internal.hooks;

import org.jspecify.annotations.NullMarked;
