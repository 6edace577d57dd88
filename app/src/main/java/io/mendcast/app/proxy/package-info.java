/** The {@code proxy} command. */
@NullMarked
package io.mendcast.app.proxy;

import org.jspecify.annotations.NullMarked;
