/** The {@code demo} command. */
@NullMarked
package io.mendcast.app.demo;

import org.jspecify.annotations.NullMarked;
