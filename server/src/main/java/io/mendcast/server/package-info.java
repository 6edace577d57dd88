/** The sender. */
@NullMarked
package io.mendcast.server;

import org.jspecify.annotations.NullMarked;
