/** The {@code receive} command. */
@NullMarked
package io.mendcast.app.receive;

import org.jspecify.annotations.NullMarked;
