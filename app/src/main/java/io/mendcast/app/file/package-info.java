/** The {@code encode} and {@code decode} commands. */
@NullMarked
package io.mendcast.app.file;

import org.jspecify.annotations.NullMarked;
