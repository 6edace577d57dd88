/** The receiver. */
@NullMarked
package io.mendcast.client;

import org.jspecify.annotations.NullMarked;
