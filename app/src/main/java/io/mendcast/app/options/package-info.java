/** The flags for input, coding and decoding that several commands take. */
@NullMarked
package io.mendcast.app.options;

import org.jspecify.annotations.NullMarked;
