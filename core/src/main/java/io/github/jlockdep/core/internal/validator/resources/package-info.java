/**
 * The rules of semaphores, queues, barriers, pools and libraries' own synchronizers: a file each.
 */
@NullMarked
package io.github.jlockdep.core.internal.validator.resources;

import org.jspecify.annotations.NullMarked;
